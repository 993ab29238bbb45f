//! A text that defines a sequence.

use mtoh_notation::resolve;

use crate::catalogue::{self, Catalogue, Entry, Extended};
use crate::linear::{At, Scope, read_series, solve_in_stages};
use crate::{Error, Sequence};

/// The sequence that a text defines, and what else the text says of it.
#[derive(Clone, Debug)]
pub struct Definition {
    /// Every sequence defined, by name, in the order written.
    system: Vec<(String, Sequence)>,
    chosen: usize,
    entry: Option<&'static Entry>,
    notes: Vec<String>,
}

impl Definition {
    /// The sequence.
    pub fn sequence(&self) -> &Sequence {
        &self.system[self.chosen].1
    }

    /// Its name: `S606` or `A183118` from the catalogue, the letter that the rule uses, or else `a`.
    pub fn label(&self) -> &str {
        &self.system[self.chosen].0
    }

    /// The catalogue's entry, if the text was its name or its A-number.
    pub fn entry(&self) -> Option<&'static Entry> {
        self.entry
    }

    /// Remarks for the user, such as a given value that differs from the rule.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Every sequence that the text defines, with its name, in the order written.
    pub fn system(&self) -> impl Iterator<Item = (&str, &Sequence)> {
        self.system.iter().map(|(name, sequence)| (name.as_str(), sequence))
    }

    /// The linear reading of a text that `mtoh-notation` has read, with its sequence `name` or else its first.
    pub fn from_tree(tree: &resolve::Definition, name: Option<&str>) -> Result<Self, Error> {
        Self::from_tree_using(tree, name, &[])
    }

    /// The same for a text that uses `others` beside the catalogue: names, each with its sequence if that is linear.
    pub fn from_tree_using(
        tree: &resolve::Definition,
        name: Option<&str>,
        others: &[(&str, Option<&Sequence>)],
    ) -> Result<Self, Error> {
        let library = Extended(others);
        let mut definition = Self { system: Vec::new(), chosen: 0, entry: None, notes: Vec::new() };
        match tree {
            resolve::Definition::Named(name, span) => {
                let found =
                    catalogue::lookup(name).ok_or_else(|| resolve::Names::undefined(&Catalogue, name, span));
                let (entry, sequence) = found?;
                let label = if name.eq_ignore_ascii_case(entry.name()) { entry.name() } else { entry.oeis() };
                (definition.entry, definition.system) = (Some(entry), vec![(label.into(), sequence.clone())]);
            }
            resolve::Definition::Series(series) => {
                let sequence = read_series(&Scope::new(&library), series)?;
                if sequence.offset() < 0 {
                    series.label.ok_or(Error::NotAPowerSeries).at(&series.span)?;
                    definition.notes.push(format!(
                        "there are negative powers, so the terms start at n = {}",
                        sequence.offset()
                    ));
                }
                definition.system.push(("a".into(), sequence));
            }
            resolve::Definition::System(system) => {
                let (sequences, notes) = solve_in_stages(system, &library)?;
                (definition.system, definition.notes) =
                    (system.names.iter().cloned().zip(sequences).collect(), notes);
            }
        }
        Ok(Self { chosen: tree.choose(name)?, ..definition })
    }
}
