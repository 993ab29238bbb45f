//! An entry's lines as they are collected, and the terms and the offset that they give.

use super::BadEntry;
use crate::encoding::{excerpt, plain_characters};
use crate::entry::{Entry, Field};
use crate::error::ReadError;
use crate::number::{Cell, Setting, read_all};

/// The OEIS's longest entries have a few hundred kB.
pub(super) const MAX_ENTRY_BYTES: usize = 16 << 20;

/// What to do about a missing or bad part, in the words of one form.
pub(super) struct Remedies {
    pub terms: &'static str,
    pub offset: &'static str,
}

pub(super) struct Draft {
    pub id: Option<String>,
    pub fields: Vec<Field>,
    pub fault: Option<ReadError>,
    remedies: &'static Remedies,
    bytes: usize,
}

impl Draft {
    pub fn new(remedies: &'static Remedies) -> Self {
        Draft { id: None, fields: Vec::new(), fault: None, remedies, bytes: 0 }
    }

    pub fn add(&mut self, line: u64, tag: char, text: &str) {
        self.bytes += text.len() + size_of::<Field>();
        if self.bytes <= MAX_ENTRY_BYTES {
            self.fields.push(Field { line, tag, text: plain(text).trim().to_owned() });
        } else if self.fault.is_none() {
            let cause = format!("the entry is past the limit of {} MiB", MAX_ENTRY_BYTES >> 20);
            self.fault = Some(ReadError::new(line, cause, "put long lists of terms in a b-file"));
        }
    }

    pub fn has_terms(&self) -> bool {
        self.fields.iter().any(|field| field.tag == 'S')
    }

    pub fn finish(self) -> Result<Entry, BadEntry> {
        let id = self.id.clone();
        self.into_entry().map_err(|error| BadEntry { id, error })
    }

    fn into_entry(self) -> Result<Entry, ReadError> {
        let Draft { id, fields, fault, remedies, .. } = self;
        fault.map_or(Ok(()), Err)?;
        // Older files give absolute values in %S, %T and %U, and the signed terms in %V, %W and %X.
        let tags = if fields.iter().any(|field| field.tag == 'V') { "VWX" } else { "STU" };
        let mut cells = Vec::new();
        for field in fields.iter().filter(|field| tags.contains(field.tag) && !field.text.is_empty()) {
            let terms = field.text.trim_end_matches([',', '.', ' ']).split(',');
            cells.extend(terms.map(|text| Cell { line: Some(field.line), text: text.trim() }));
        }
        if cells.is_empty() {
            let line = fields.first().map(|field| field.line);
            return Err(ReadError::new(line, "the entry has no terms", remedies.terms));
        }
        let (terms, _) = read_all(&cells, Setting::default())?;
        let term_lines = cells.iter().filter_map(|cell| cell.line).collect();
        let offset = fields.iter().find(|field| field.tag == 'O').map(|field| {
            let first = field.text.split(',').next().unwrap_or_default().trim().parse::<i64>().ok();
            first.filter(|offset| offset.unsigned_abs() <= 10u64.pow(18)).ok_or_else(|| {
                let cause = format!("`{}` is not an offset", excerpt(&field.text));
                ReadError::new(field.line, cause, remedies.offset)
            })
        });
        Ok(Entry { id, offset: offset.transpose()?, terms, term_lines, fields })
    }
}

/// The text with plain signs and spaces.
pub(super) fn plain(text: &str) -> String {
    plain_characters(text).replace(['\u{a0}', '\t', '\n', '\r'], " ")
}
