//! What a store of entries needs to know of each.

use super::Entry;

impl Entry {
    /// The entry as it stands below so many other lines of a file.
    pub(crate) fn below(mut self, lines: u64) -> Self {
        self.fields
            .iter_mut()
            .map(|field| &mut field.line)
            .chain(&mut self.term_lines)
            .for_each(|line| *line += lines);
        self
    }

    /// The count of its lines, and of their bytes.
    pub(crate) fn size(&self) -> (usize, usize) {
        (self.fields.len(), self.fields.iter().map(|field| field.text.len()).sum())
    }

    /// Whether its keywords say that the sequence ends.
    pub fn is_finite(&self) -> bool {
        self.fields('K')
            .flat_map(|field| field.text.split(','))
            .any(|word| ["fini", "full"].contains(&word.trim()))
    }
}
