//! Tables as HTML. The page that holds them styles the classes `scroll`, `right` and `about`.

use super::{Cell, Content, Row, Table};
use crate::escape;
use crate::formula::Syntax;

pub(super) fn write(out: &mut String, table: &Table) {
    out.push_str("<figure class=\"table\">\n");
    if let Some(title) = &table.title {
        out.push_str(&format!("<figcaption>{}</figcaption>\n", escape::html(title)));
    }
    out.push_str("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead>\n");
    for row in &table.head {
        push_row(out, table, row, "<tr class=\"about\">", false);
    }
    push_row(out, table, &table.headings(), "<tr>", true);
    out.push_str("</thead>\n");
    for (element, rows) in [("tbody", &table.body), ("tfoot", &table.foot)] {
        if !rows.is_empty() {
            out.push_str(&format!("<{element}>\n"));
            rows.iter().for_each(|row| push_row(out, table, row, "<tr>", false));
            out.push_str(&format!("</{element}>\n"));
        }
    }
    out.push_str("</table></div>\n");
    for note in &table.notes {
        out.push_str(&format!("<p class=\"note\">{}</p>\n", escape::html(note)));
    }
    out.push_str("</figure>\n");
}

fn push_row(out: &mut String, table: &Table, row: &Row, opening: &str, is_heading: bool) {
    out.push_str(opening);
    for (position, (cell, column)) in row.iter().zip(&table.columns).enumerate() {
        let (element, scope) = match (is_heading, position < table.label_columns) {
            (true, _) => ("th", " scope=\"col\""),
            (false, true) => ("th", " scope=\"row\""),
            (false, false) => ("td", ""),
        };
        let class = if column.right_aligned { " class=\"right\"" } else { "" };
        out.push_str(&format!("<{element}{scope}{class}>{}</{element}>", html(cell)));
    }
    out.push_str("</tr>\n");
}

fn html(cell: &Cell) -> String {
    match &cell.0 {
        Content::Text(text) => escape::html(text),
        // A browser would break a line after the hyphen of -5 or 1e-9.
        Content::Number(digits) if digits.contains('-') => format!("<span class=\"number\">{digits}</span>"),
        Content::Number(digits) => digits.clone(),
        Content::Formula(formula) => formula.render(Syntax::MathMl),
        Content::Oeis(id) => format!("<a href=\"https://oeis.org/{0}\">{0}</a>", escape::html(id)),
    }
}
