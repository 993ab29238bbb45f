//! Tables as Markdown and CSV.

use unicode_width::UnicodeWidthStr;

use super::{Cell, Content, Table};
use crate::escape;

/// Markdown's source is padded so that it reads as a table too, but not to the width of huge numbers.
const WIDEST_PADDING: usize = 40;

pub(super) fn write_markdown(out: &mut String, table: &Table) {
    if let Some(title) = &table.title {
        out.push_str(&format!("**{}**\n\n", escape::markdown(title)));
    }
    let widths: Vec<usize> = (0..table.columns.len())
        .map(|column| table.cells(column).map(|cell| markdown(cell).width()).max().unwrap_or(0))
        .map(|width| width.clamp(4, WIDEST_PADDING))
        .collect();
    let mut push_line = |cells: Vec<String>| {
        for ((cell, column), width) in cells.iter().zip(&table.columns).zip(&widths) {
            let padding = " ".repeat(width.saturating_sub(cell.width()));
            let (before, after) = if column.right_aligned { (&*padding, "") } else { ("", &*padding) };
            out.extend(["| ", before, cell, after, " "]);
        }
        out.push_str("|\n");
    };
    push_line(table.headings().iter().map(markdown).collect());
    let rules = table.columns.iter().zip(&widths);
    push_line(
        rules
            .map(|(column, width)| "-".repeat(width - 1) + if column.right_aligned { ":" } else { "-" })
            .collect(),
    );
    // Markdown has one heading row, so the head rows follow it.
    for row in table.head.iter().chain(&table.body).chain(&table.foot) {
        push_line(row.iter().map(markdown).collect());
    }
    for note in &table.notes {
        out.push_str(&format!("\n{}\n", escape::markdown(note)));
    }
}

fn markdown(cell: &Cell) -> String {
    match &cell.0 {
        Content::Number(digits) => digits.clone(),
        Content::Formula(formula) => {
            let text = formula.to_string();
            if text.contains(['*', '_']) { format!("`{text}`") } else { text }
        }
        Content::Text(text) | Content::Oeis(text) => escape::markdown(text),
    }
}

pub(super) fn write_csv(out: &mut String, table: &Table) {
    let field = |cell: &Cell| match &cell.0 {
        Content::Number(digits) => digits.clone(),
        _ => escape::spreadsheet(&cell.plain()),
    };
    let keys = table.columns.iter().map(|column| match &column.key {
        Some(key) => escape::spreadsheet(key),
        None => field(&column.heading),
    });
    let mut writer = csv::Writer::from_writer(Vec::new());
    let records =
        std::iter::once(keys.collect()).chain(table.body.iter().map(|row| row.iter().map(field).collect()));
    for record in records {
        let record: Vec<String> = record;
        writer.write_record(record).expect("rows have equal lengths and go to memory");
    }
    let bytes = writer.into_inner().expect("writing to memory cannot fail");
    out.push_str(&String::from_utf8_lossy(&bytes));
}
