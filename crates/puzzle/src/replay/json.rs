//! The JSON of `mtoh solve` after a tool has laid it out anew: a field on each line, or all on one.

use super::Attempt;
use super::words::{Word, quoted};
use crate::Colour;

/// The fields that describe the whole solution.
const HEADING: [&str; 6] = ["colouring", "goal", "algorithm", "reconstructed", "disks", "length"];

/// The fields of the move whose closing brace is still to come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Fields {
    from: Option<usize>,
    to: Option<usize>,
    disk: Option<usize>,
    face: Option<Colour>,
}

impl Fields {
    /// Takes the line if it is one such field.
    pub fn take(&mut self, line: &str, posts: usize) -> bool {
        let Some((name, value)) = line.trim_start().strip_prefix('"').and_then(|rest| rest.split_once("\":"))
        else {
            return false;
        };
        let value = value.trim().trim_end_matches(',').trim_matches('"');
        if value.contains([' ', '"']) {
            return false;
        }
        match (name, Word::of(value, posts)) {
            ("from", word) if self.from.is_none() && word.post(posts).is_some() => {
                self.from = word.post(posts)
            }
            ("to", word) if self.to.is_none() && word.post(posts).is_some() => self.to = word.post(posts),
            ("disk", Word::Number(disk)) => self.disk = Some(disk),
            ("face", Word::Face(face)) => self.face = Some(face),
            ("move", Word::Number(_)) => {}
            _ => return HEADING.contains(&name),
        }
        true
    }

    /// Ends the move, if one was begun.
    pub fn close(&mut self) -> Result<Option<Attempt>, String> {
        match std::mem::take(self) {
            Self { from: Some(from), to: Some(to), disk, face } => Ok(Some(Attempt { from, to, disk, face })),
            fields if fields == Self::default() => Ok(None),
            _ => Err("the move that ends here needs both `from` and `to`".into()),
        }
    }

    /// Whether a move was begun and not ended.
    pub fn is_open(self) -> bool {
        self != Self::default()
    }
}

/// The moves of a whole solution on one line, if the line is that.
pub(super) fn whole_solution(line: &str, posts: usize) -> Option<Result<Vec<Attempt>, String>> {
    let is_whole =
        line.trim_start().starts_with("{\"") && line.contains("\"moves\":") && line.contains("\"from\":");
    let read = |object: &str| {
        let mut fields = Fields::default();
        let mut pieces = object.split([',', '{', '[', ']']).map(str::trim);
        match pieces.find(|piece| !["", "\"moves\":"].contains(piece) && !fields.take(piece, posts)) {
            Some(piece) => Err(format!("{} is not a field of a move", quoted(piece))),
            None => fields.close(),
        }
    };
    is_whole.then(|| line.split('}').filter_map(|object| read(object).transpose()).collect())
}
