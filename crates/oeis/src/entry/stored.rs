//! What a store of entries needs to know of each.

use super::Entry;

impl Entry {
    /// The entry with each line's number changed by `new`.
    pub(crate) fn renumbered(mut self, new: impl Fn(u64) -> u64) -> Self {
        let lines = self.fields.iter_mut().map(|field| &mut field.line).chain(&mut self.term_lines);
        lines.for_each(|line| *line = new(*line));
        self
    }

    /// Its text under the A-number `id`, and the number that each of those lines has now.
    pub(crate) fn in_internal_format(&self, id: &str) -> (String, Vec<u64>) {
        // A later %I line would start another entry.
        let fields = self.fields.iter().enumerate().filter(|(place, field)| *place == 0 || field.tag != 'I');
        fields.map(|(_, field)| (format!("%{} {id} {}\n", field.tag, field.text), field.line)).unzip()
    }

    /// The count of its lines, and of their bytes.
    pub(crate) fn size(&self) -> (usize, usize) {
        (self.fields.len(), self.fields.iter().map(|field| field.text.len()).sum())
    }

    /// Whether its keywords say that the sequence ends.
    pub fn is_finite(&self) -> bool {
        self.has_keyword("fini") || self.has_keyword("full")
    }
}
