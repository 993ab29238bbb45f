//! The choice of class: each sequence of a text gets the strongest reading that applies to it.

use std::sync::Arc;

use mtoh_notation::direct::Values;
use mtoh_notation::resolve::{Given, System};
use mtoh_notation::{Definition, ErrorKind, NotationError};
use mtoh_recurrence::{Sequence, notation};

use crate::cited::Cited;
use crate::computable::{Computable, RuleFault};
use crate::sequence::Class;
use crate::{Engine, Error, Result};

/// In a larger system that is not linear as a whole, no member is tried on its own.
pub const MAX_PARTED: usize = 50;

/// A sequence of a text, with its name.
type Member = (String, Class);

/// Whether a fault of the linear reading says only that the text is outside that class, or past its
/// limits. Any other is a fault in the text, which no other reading may hide.
pub fn is_matter_of_class(kind: ErrorKind) -> bool {
    use ErrorKind::*;
    matches!(
        kind,
        Nonlinear
            | VariableCoefficient
            | NoFixedOrder
            | NoLinearRecurrence
            | Irrational
            | Unsupported
            | TooLarge
    )
}

/// Every sequence of `tree` with its name, and notes for the user, after the linear reading met `obstacle`.
pub fn read_directly(
    tree: &Arc<Definition>,
    cited: &Cited,
    text: &str,
    obstacle: NotationError,
) -> Result<(Vec<Member>, Vec<String>)> {
    let start = Engine::new().with_calculator(|calculator| {
        let known = cited.terms(calculator);
        let values = Values::new(tree, &known, calculator)?;
        let offsets = tree.names().into_iter().map(|name| values.offset(name));
        Ok((offsets.collect::<Result<Vec<_>, _>>()?, values.notes()?))
    });
    let (offsets, notes) = start.map_err(|error| match obstacle.kind {
        // These are as true as before, and the direct reading can add nothing to them.
        ErrorKind::TooLarge | ErrorKind::Unsupported => Error::Sequence(obstacle.clone().into()),
        _ => error,
    })?;
    let text: Arc<str> = text.into();
    let member = |(name, offset): (&str, i64)| {
        let fault = match linear_member(tree, cited, name) {
            Some(Ok(sequence)) if sequence.offset() == offset => {
                return (name.into(), Class::Linear(sequence));
            }
            Some(Err(mtoh_recurrence::Error::Notation(fault))) if is_matter_of_class(fault.kind) => fault,
            _ => obstacle.clone(),
        };
        let obstacle = RuleFault { fault, text: text.clone(), limit: None };
        (
            name.into(),
            Class::Computable(Computable {
                tree: tree.clone(),
                cited: cited.clone(),
                name: name.into(),
                offset,
                obstacle,
            }),
        )
    };
    Ok((tree.names().into_iter().zip(offsets).map(member).collect(), notes))
}

/// The linear reading of the member `name` of a system, from only the statements that it needs. `None` if
/// it needs them all.
fn linear_member(
    tree: &Definition,
    cited: &Cited,
    name: &str,
) -> Option<Result<Sequence, mtoh_recurrence::Error>> {
    let Definition::System(system) = tree else { return None };
    if system.names.len() > MAX_PARTED || system.rules.iter().any(|rule| rule.owner().is_none()) {
        return None;
    }
    let names = [vec![name], needed_by(name, tree, &system.values)].concat();
    let mut part = System { names: names.iter().map(|&name| name.into()).collect(), ..system.clone() };
    part.rules.retain(|rule| rule.owner().is_some_and(|owner| names.contains(&owner)));
    // `a(0) = b(0) = 1` may name a sequence that is left out.
    part.values.iter_mut().for_each(|given| given.terms.retain(|term| part.names.contains(&term.0)));
    part.values.retain(|given| !given.terms.is_empty());
    (part.names.len() < system.names.len()).then(|| {
        notation::Definition::from_tree_using(&Definition::System(part), None, &cited.linear())
            .map(|read| read.sequence().clone())
    })
}

/// The other sequences of `tree` that `name` uses in its rules and among `values`, directly or through others.
pub fn needed_by<'a>(name: &'a str, tree: &'a Definition, values: &'a [Given]) -> Vec<&'a str> {
    let Definition::System(system) = tree else { return Vec::new() };
    let mut needed = vec![name];
    loop {
        let rules =
            system.rules.iter().filter(|rule| rule.owner().is_some_and(|owner| needed.contains(&owner)));
        let values = values.iter().filter(|given| given.terms.iter().any(|term| needed.contains(&&*term.0)));
        let mut used =
            rules.flat_map(|rule| rule.statement.terms()).chain(values.flat_map(|given| given.value.terms()));
        match used.find(|used| !needed.contains(used) && system.names.iter().any(|own| own == used)) {
            Some(more) => needed.push(more),
            None => return needed.split_off(1),
        }
    }
}
