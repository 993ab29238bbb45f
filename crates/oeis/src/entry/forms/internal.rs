//! The OEIS's internal format, in which each line starts with a tag like `%F`.

use super::draft::{Draft, Remedies, plain};
use super::{LineReader, split_id};

const REMEDIES: Remedies = Remedies {
    terms: "add its %S line, as in `%S A000045 0,1,1,2,3`",
    offset: "start the %O line with the first index, as in `%O A000045 0,4`",
};

pub(super) fn is_entry(text: &str) -> bool {
    text.lines().filter_map(split_field).any(|(tag, ..)| "ISNF".contains(tag))
}

pub(super) struct Reader(Draft);

impl Default for Reader {
    fn default() -> Self {
        Reader(Draft::new(&REMEDIES))
    }
}

impl LineReader for Reader {
    fn push(&mut self, line: u64, text: &str, done: &mut Vec<Draft>) {
        let raw = plain(text);
        let Some((tag, id, text)) = split_field(&raw) else { return };
        let starts_another = match (tag, self.0.id.as_deref().zip(id)) {
            ('I', _) => !self.0.fields.is_empty(),
            ('S', Some((known, id))) => known != id && self.0.has_terms(),
            _ => false,
        };
        if starts_another {
            self.finish(done);
        }
        let draft = &mut self.0;
        draft.id = draft.id.take().or(id.filter(|_| "IS".contains(tag)).map(str::to_owned));
        // The web site's form has no A-number on its lines, so one there is part of the text.
        match id.filter(|&id| Some(id) != draft.id.as_deref()) {
            Some(other) if draft.id.is_some() && !"STUVWXOK".contains(tag) => {
                draft.add(line, tag, &format!("{other} {text}"))
            }
            _ => draft.add(line, tag, text),
        }
    }

    fn finish(&mut self, done: &mut Vec<Draft>) {
        done.push(std::mem::take(self).0);
    }
}

/// The tag, the A-number if there is one, and the rest.
fn split_field(line: &str) -> Option<(char, Option<&str>, &str)> {
    let rest = line.trim_start().strip_prefix('%')?;
    let tag = rest.chars().next().filter(char::is_ascii_alphabetic)?;
    let rest = rest[1..].strip_prefix(char::is_whitespace)?.trim();
    Some(split_id(rest).map_or((tag, None, rest), |(id, after)| (tag, Some(id), after)))
}
