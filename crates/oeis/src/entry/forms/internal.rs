//! The OEIS's internal format, in which each line starts with a tag like `%F`.

use crate::encoding::{excerpt, plain_characters};
use crate::entry::{Entry, Field};
use crate::error::ReadError;
use crate::number::{Cell, Setting, read_all};

impl Entry {
    /// Whether the text is in the internal format, rather than a list or a b-file.
    pub fn is_entry(text: &str) -> bool {
        text.lines().filter_map(split_field).any(|(tag, ..)| "ISNF".contains(tag))
    }

    /// Reads the entries in a text; there is at least one. Lines that start with no `%` are skipped.
    pub fn parse_all(text: &str) -> Result<Vec<Entry>, ReadError> {
        let mut groups: Vec<(Option<String>, Vec<Field>)> = vec![(None, Vec::new())];
        for (line, raw) in (1..).zip(text.lines()) {
            let raw = plain_characters(raw).replace(['\u{a0}', '\t'], " ");
            let Some((tag, id, text)) = split_field(&raw) else { continue };
            let (known_id, fields) = &groups[groups.len() - 1];
            let starts_another = match (tag, known_id.as_deref().zip(id)) {
                ('I', _) => !fields.is_empty(),
                ('S', Some((known, id))) => known != id && fields.iter().any(|field| field.tag == 'S'),
                _ => false,
            };
            if starts_another {
                groups.push((None, Vec::new()));
            }
            let (known_id, fields) = groups.last_mut().expect("there is always a group");
            *known_id = known_id.take().or(id.filter(|_| "IS".contains(tag)).map(str::to_owned));
            // The web site's form has no A-number on its lines, so one there is part of the text.
            let text = match id.filter(|&id| Some(id) != known_id.as_deref()) {
                Some(other) if known_id.is_some() && !"STUVWXOK".contains(tag) => format!("{other} {text}"),
                _ => text.to_owned(),
            };
            fields.push(Field { line, tag, text });
        }
        groups.into_iter().map(|(id, fields)| Entry::from_fields(id, fields)).collect()
    }

    fn from_fields(id: Option<String>, fields: Vec<Field>) -> Result<Entry, ReadError> {
        // Older files give absolute values in %S, %T and %U, and the signed terms in %V, %W and %X.
        let tags = if fields.iter().any(|field| field.tag == 'V') { "VWX" } else { "STU" };
        let mut cells = Vec::new();
        for field in fields.iter().filter(|field| tags.contains(field.tag) && !field.text.is_empty()) {
            let terms = field.text.trim_end_matches([',', '.', ' ']).split(',');
            cells.extend(terms.map(|text| Cell { line: Some(field.line), text: text.trim() }));
        }
        if cells.is_empty() {
            let line = fields.first().map(|field| field.line);
            return Err(ReadError::new(
                line,
                "the entry has no terms",
                "add its %S line, as in `%S A000045 0,1,1,2,3`",
            ));
        }
        let (terms, _) = read_all(&cells, Setting::default())?;
        let term_lines = cells.iter().filter_map(|cell| cell.line).collect();
        let offset = fields.iter().find(|field| field.tag == 'O').map(|field| {
            let first = field.text.split(',').next().unwrap_or_default().trim().parse::<i64>().ok();
            first.filter(|offset| offset.unsigned_abs() <= 10u64.pow(18)).ok_or_else(|| {
                let cause = format!("`{}` is not an offset", excerpt(&field.text));
                ReadError::new(
                    field.line,
                    cause,
                    "start the %O line with the first index, as in `%O A000045 0,4`",
                )
            })
        });
        Ok(Entry { id, offset: offset.transpose()?, terms, term_lines, fields })
    }
}

/// The tag, the A-number if there is one, and the rest.
fn split_field(line: &str) -> Option<(char, Option<&str>, &str)> {
    let rest = line.trim_start().strip_prefix('%')?;
    let tag = rest.chars().next().filter(char::is_ascii_alphabetic)?;
    let rest = rest[1..].strip_prefix(char::is_whitespace)?.trim();
    let (first, after) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
    let is_id = first.len() >= 7
        && first.strip_prefix('A').is_some_and(|digits| digits.bytes().all(|b| b.is_ascii_digit()));
    Some(if is_id { (tag, Some(first), after.trim()) } else { (tag, None, rest) })
}
