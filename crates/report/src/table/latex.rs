//! Tables as a LaTeX document that fits its pages. Widths are counted in digits, half an em each.

use super::layout::{self, Extent, Panel};
use super::{Cell, Content, Row, Table};
use crate::escape;
use crate::formula::Syntax;

/// Only packages that every LaTeX installation has.
pub(super) const PREAMBLE: &str = "\\documentclass{article}
\\usepackage[a4paper,margin=18mm]{geometry}
\\usepackage{array,longtable}
\\begin{document}

";
pub(super) const ENDING: &str = "\n\\end{document}\n";

/// The digits of `\small` type in a line of that page, less the margins of the outer columns.
const PAGE_WIDTH: usize = 104;
/// The longest piece of a number; with its label it fills a line.
const LONGEST_PIECE: usize = 88;

pub(super) fn write(out: &mut String, table: &Table) {
    let panels = layout::panels(table, PAGE_WIDTH, extent);
    out.push_str("\\begingroup\\small\\setlength{\\tabcolsep}{0.5em}\\renewcommand{\\arraystretch}{1.15}\n");
    for (position, panel) in panels.iter().enumerate() {
        let title = table.title.as_ref().map(|title| match panels.len() {
            1 => title.clone(),
            count => format!("{title} (part {} of {count})", position + 1),
        });
        write_panel(out, table, panel, title);
    }
    let is_split = |cell: &Cell| pieces(cell).len() > 1;
    if table.body.iter().chain(&table.foot).flatten().any(is_split) {
        out.push_str("\\noindent A number that ends in $\\backslash$ goes on in the next line.\\par\n");
    }
    for note in &table.notes {
        out.push_str(&format!("{{\\raggedright\\noindent {}\\par}}\n", escape::latex(note)));
    }
    out.push_str("\\endgroup\\bigskip\n");
}

fn write_panel(out: &mut String, table: &Table, panel: &Panel, title: Option<String>) {
    out.push_str("\\begin{longtable}{");
    for &(column, width) in &panel.columns {
        let side = if table.columns[column].right_aligned { "raggedleft" } else { "raggedright" };
        out.push_str(&format!("%\n  >{{\\{side}\\arraybackslash}}p{{{}em}}", width as f64 / 2.0));
    }
    out.push_str("}\n");
    if let Some(title) = title {
        // Without a width, so that a title longer than the table does not stretch its last column.
        let title = format!("\\parbox{{0.95\\textwidth}}{{\\centering\\bfseries {}}}", escape::latex(&title));
        let count = panel.columns.len();
        out.push_str(&format!("\\multicolumn{{{count}}}{{c}}{{\\makebox[0pt]{{{title}}}}} \\\\[1ex]\n"));
    }
    let headings = [table.headings()];
    out.push_str("\\hline\n");
    push_section(out, &table.head, panel);
    push_section(out, &headings, panel);
    out.push_str("\\endfirsthead\n\\hline\n");
    push_section(out, &headings, panel);
    out.push_str("\\endhead\n");
    push_section(out, &table.body, panel);
    push_section(out, &table.foot, panel);
    out.push_str("\\end{longtable}\n");
}

fn push_section(out: &mut String, rows: &[Row], panel: &Panel) {
    for row in rows {
        // Each piece of a long number is a row, since a page can end only between rows.
        let cells: Vec<_> = panel.columns.iter().map(|&(column, _)| pieces(&row[column])).collect();
        for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let line: Vec<_> =
                cells.iter().map(|pieces| pieces.get(line).map_or("", String::as_str)).collect();
            out.push_str(&line.join(" & "));
            out.push_str(" \\\\\n");
        }
    }
    if !rows.is_empty() {
        out.push_str("\\hline\n");
    }
}

/// A cell's LaTeX: one piece, or several for a number longer than a line.
fn pieces(cell: &Cell) -> Vec<String> {
    match &cell.0 {
        Content::Text(text) | Content::Oeis(text) => vec![escape::latex(text)],
        Content::Formula(formula) => vec![format!("${}$", formula.render(Syntax::Latex))],
        Content::Number(digits) => (0..digits.len())
            .step_by(LONGEST_PIECE)
            .map(|start| {
                let end = digits.len().min(start + LONGEST_PIECE);
                digits[start..end].replace('-', "$-$") + if end < digits.len() { "$\\backslash$" } else { "" }
            })
            .collect(),
    }
}

fn extent(cell: &Cell) -> Extent {
    match &cell.0 {
        Content::Number(digits) => {
            let width = digits.len().min(LONGEST_PIECE + 1) + digits.matches(['-', '+']).count() + 1;
            Extent { least: width, natural: width }
        }
        _ => Extent::of_words(&cell.plain(), width_in_digits),
    }
}

/// An upper estimate for Computer Modern.
fn width_in_digits(text: &str) -> usize {
    let tenths = text.chars().map(|c| match c {
        'i' | 'j' | 'l' | '.' | ',' | ':' | ';' | ' ' | '-' | '\'' => 7,
        'I' | 'f' | 'r' | 's' | 't' | '(' | ')' => 8,
        'M' | 'W' => 21,
        'm' | 'w' | '%' => 17,
        '0'..='9' | '/' | '*' | '^' => 10,
        'a'..='z' => 11,
        ' '..='ÿ' | '→' | '≤' | '≥' | '−' | 'λ' => 16,
        _ => 90,
    });
    tenths.sum::<usize>().div_ceil(10)
}
