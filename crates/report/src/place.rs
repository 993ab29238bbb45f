//! Showing where in a text a fault is.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown on either side of a fault.
const CONTEXT_CHARS: usize = 36;

/// Three lines that point at the bytes `span` of `text`, which came from `origin`.
pub fn pointer(origin: &str, text: &str, span: Range<usize>) -> String {
    let (before, rest) = text.split_at(text.floor_char_boundary(span.start));
    let line = before.matches('\n').count() + 1;
    let before = before.rsplit('\n').next().unwrap_or_default();
    let rest = rest.lines().next().unwrap_or_default();
    let (fault, after) = rest.split_at(rest.floor_char_boundary(span.len()));
    let column = before.chars().count() + 1;

    let backwards = excerpt(before.chars().rev(), CONTEXT_CHARS);
    let before: String = backwards.chars().rev().collect();
    let fault = excerpt(fault.chars(), 2 * CONTEXT_CHARS);
    let after = excerpt(after.chars(), CONTEXT_CHARS);
    let marker = format!("{}{}", " ".repeat(before.width()), "^".repeat(fault.width().max(1)));
    format!("  --> {origin}, line {line}, column {column}\n   | {before}{fault}{after}\n   | {marker}")
}

/// The first `limit` characters, made safe for a terminal, and "..." if there are more.
fn excerpt(mut characters: impl Iterator<Item = char>, limit: usize) -> String {
    let shown: String =
        characters.by_ref().take(limit).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if characters.next().is_some() { shown + "..." } else { shown }
}
