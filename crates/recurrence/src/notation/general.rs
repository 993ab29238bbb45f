//! All solutions of a rule that lacks some of its values.

use mtoh_notation::resolve;

use crate::Sequence;
use crate::catalogue::Extended;
use crate::linear::family;

/// The sequences that obey a linear rule and its conditions: `particular`, plus each free value times its basis.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GeneralSolution {
    /// The letter that the rule uses for the sequence.
    pub label: String,
    /// The solution in which every free value is 0.
    pub particular: Sequence,
    /// The values that can be chosen at will. There is at least one.
    pub free: Vec<FreeValue>,
}

/// A term that the rule and its conditions leave open.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FreeValue {
    /// The sequence of which it is a term. In a system that may be another than the one solved for.
    pub name: String,
    /// Its index.
    pub index: i64,
    /// What the solution gains when the value grows by 1.
    pub basis: Sequence,
}

impl GeneralSolution {
    /// The general solution for the sequence `name` of `tree`, or else its first. `None` unless the text is
    /// linear and sound, and leaves values free.
    pub fn from_tree(tree: &resolve::Definition, name: Option<&str>) -> Option<Self> {
        Self::from_tree_using(tree, name, &[])
    }

    /// The same for a text that uses `others` beside the catalogue: names, each with its sequence if that is linear.
    pub fn from_tree_using(
        tree: &resolve::Definition,
        name: Option<&str>,
        others: &[(&str, Option<&Sequence>)],
    ) -> Option<Self> {
        let library = Extended(others);
        let resolve::Definition::System(system) = tree else { return None };
        let label = &system.names[tree.choose(name).ok()?];
        let (names, family) = family(system, &library)?;
        let place = names.iter().position(|name| name == label)?;
        let free = family.free.into_iter().map(|((name, index), mut basis)| FreeValue {
            name,
            index,
            basis: basis.swap_remove(place),
        });
        Some(Self {
            label: label.clone(),
            particular: family.particular[place].clone(),
            free: free.collect(),
        })
    }
}
