//! Slips that show without computing: unbalanced brackets, and a link to the wrong order of recurrence.

use super::signature::linked_order;
use super::{Entry, Field};
use crate::finding::{Findings, Kind};

/// How many characters are quoted on either side of a bracket.
const QUOTED: usize = 12;

pub(super) fn run(entry: &Entry, findings: &mut Findings) {
    for tag in ['N', 'F'] {
        let mut unbalanced = unbalanced(entry.fields(tag));
        unbalanced.sort_by_key(|bracket| bracket.field.line);
        unbalanced.dedup_by_key(|bracket| bracket.field.line);
        // Nested brackets that trail off in dots are left open on purpose.
        for bracket in unbalanced.iter().filter(|bracket| !bracket.field.text.contains("...")) {
            findings.add(bracket.field.line, Kind::Advice, || bracket.complaint());
        }
    }
    for field in entry.fields('H') {
        if let Some((order, length)) = linked_order(&field.text).filter(|(order, length)| order != length) {
            findings.add(field.line, Kind::Advice, || {
                format!(
                    "the link goes to #order_{order:02}, but the signature has length {length}, which is #order_{length:02}"
                )
            });
        }
    }
}

struct Bracket<'a> {
    field: &'a Field,
    at: usize,
    mark: char,
    /// The bracket of another kind that closes it.
    closed_by: Option<char>,
}

/// The brackets that have no partner. One may stand in a later line, since formulas get wrapped.
fn unbalanced<'a>(fields: impl Iterator<Item = &'a Field>) -> Vec<Bracket<'a>> {
    let (mut open, mut faults): (Vec<Bracket>, Vec<Bracket>) = (Vec::new(), Vec::new());
    for field in fields {
        for (at, mark) in field.text.char_indices().filter(|(_, mark)| "()[]{}".contains(*mark)) {
            let bracket = Bracket { field, at, mark, closed_by: None };
            let partner = open.last().filter(|last| last.field.line == field.line);
            if mark == '[' && partner.is_some_and(|last| last.mark != '(') && bracket.ends_interval() {
                open.pop();
            } else if "([{".contains(mark) || mark == ']' && bracket.starts_interval() {
                open.push(bracket);
            } else if partner.is_none() && bracket.ends_label() {
                continue;
            } else if let Some(last) = open.pop() {
                // Round and square brackets pair up in intervals.
                if (last.mark == '{') != (mark == '}') && last.field.line == field.line {
                    faults.push(Bracket { closed_by: Some(mark), ..last });
                }
            } else {
                faults.push(bracket);
            }
        }
    }
    faults.extend(open.into_iter().filter(|bracket| !bracket.opens_cases()));
    faults
}

impl Bracket<'_> {
    fn sides(&self) -> (&str, &str) {
        (&self.field.text[..self.at], &self.field.text[self.at + 1..])
    }

    /// As in `1) ` and `ii) `.
    fn ends_label(&self) -> bool {
        let (before, after) = self.sides();
        let rest = before.trim_end_matches('.').trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        let stands_alone = rest.is_empty()
            || rest.strip_suffix(' ').is_some_and(|rest| {
                let word = rest.rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
                rest.trim_end().ends_with(['.', ':', ';', ',']) || word.len() > 1 && word != "mod"
            });
        self.mark == ')'
            && (1..=3).contains(&(before.len() - rest.len()))
            && stands_alone
            && (rest.is_empty() || after.starts_with(' '))
    }

    /// As in `]0, 1]`.
    fn starts_interval(&self) -> bool {
        let (before, after) = self.sides();
        before.ends_with(' ')
            && after.starts_with(|c: char| c.is_alphanumeric() || c == '-')
            && after.split(['[', ']']).next().is_some_and(|ends| ends.contains([',', ';']))
    }

    /// As in `[0, 1[`.
    fn ends_interval(&self) -> bool {
        let (before, after) = self.sides();
        after.chars().next().is_none_or(|next| ".,;)} ".contains(next))
            && before
                .rsplit(['[', ']'])
                .next()
                .is_some_and(|ends| ends.contains([',', ';']) && !ends.ends_with(' '))
            && after.split('[').next().is_some_and(|rest| !rest.contains(']'))
    }

    /// As in `a(n) = { 1 if ...`, which imitates one tall brace.
    fn opens_cases(&self) -> bool {
        let before = self.sides().0.trim_end_matches([' ', '.']);
        self.mark == '{' && (before.is_empty() || before.ends_with('='))
    }

    fn complaint(&self) -> String {
        let (before, after) = self.sides();
        let before = &before[before.floor_char_boundary(before.len().saturating_sub(QUOTED))..];
        let (mark, after) = (self.mark, &after[..after.floor_char_boundary(QUOTED)]);
        let fault = match self.closed_by {
            Some(other) => format!("is closed by `{other}`"),
            None if "([{".contains(mark) => "is never closed".to_owned(),
            None => "closes nothing".to_owned(),
        };
        format!("unbalanced brackets: a `{mark}` {fault}, in `{before}{mark}{after}`")
    }
}
