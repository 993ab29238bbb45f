//! The general solution of a linear rule that lacks some of its values.

use mtoh_recurrence::notation::GeneralSolution;

use crate::Engine;

impl Engine<'_> {
    /// The general solution for the sequence `name` of `text`, or else its first. `None` unless all that
    /// keeps a linear rule from defining it is values that are left free.
    pub fn general_solution(&self, text: &str, name: Option<&str>) -> Option<GeneralSolution> {
        let tree = self.read_tree(text).ok()?;
        GeneralSolution::from_tree_using(&tree, name, &self.cited_by(&tree).ok()?.linear())
    }
}
