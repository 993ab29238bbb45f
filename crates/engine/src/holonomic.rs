//! The recurrence with polynomial coefficients that follows from a definition.
//!
//! Deriving one can take seconds, so it is done only for a request that needs it.

use mtoh_holonomic::Reader;
pub use mtoh_holonomic::{
    Certificate, DifferentialEquation, Evidence, Guessed, Holonomic, Obstacle as Underived, Recurrence,
    Unguessed,
};
use mtoh_notation::direct::{Allowance, Calculator, Values};
pub use mtoh_notation::syntax::Label;

use crate::reading::needed_by;
use crate::sequence::Class;
use crate::{AnySequence, Engine};

/// A few seconds.
pub(crate) const DERIVING: Allowance =
    Allowance { work: 150_000_000, number_bits: 1 << 22, memory_bits: 1 << 33 };

/// A sequence by a recurrence that it is proved to obey.
#[derive(Clone, Debug)]
pub struct Derived {
    /// The recurrence, and the values that fix the sequence.
    pub sequence: Holonomic,
    /// The differential equations and certificates that the proof rests on.
    pub evidence: Vec<Evidence>,
}

impl Engine<'_> {
    /// The holonomic reading of `sequence`.
    pub fn derive(&self, sequence: &AnySequence) -> Result<Derived, Underived> {
        self.calculating(DERIVING, |calculator| derive_member(sequence, sequence.own_name(), calculator))
    }
}

/// The holonomic reading of the sequence `name` of the text that `subject` comes from.
pub(crate) fn derive_member(
    subject: &AnySequence,
    name: &str,
    calculator: &Calculator,
) -> Result<Derived, Underived> {
    let known = subject.cited().terms(calculator);
    let tree = subject.tree().ok_or(Underived::Unknown)?;
    let values = Values::new(tree, &known, calculator)?;
    let mut reader = Reader::new(calculator, &values);
    let mut evidence = Vec::new();
    for (id, entry) in subject.cited().iter() {
        if let Some(linear) = entry.linear() {
            reader.know_linear(id, linear);
        } else if let Some(Ok(derived)) =
            entry.sequence().map(|own| derive_member(own, own.own_name(), calculator))
        {
            reader.know(id, derived.sequence.recurrence().clone());
            evidence.extend(derived.evidence);
        }
    }
    let mut waiting = needed_by(name, tree, &[]);
    for (name, class) in subject.system() {
        if let Class::Linear(sequence) = class {
            reader.know_linear(name, sequence);
            waiting.retain(|other| *other != name);
        }
    }
    let read = |reader: &Reader, name: &str| {
        let offset = values.offset(name)?;
        Reader::sequence(offset, reader.definition(tree, name, offset)?, |n| values.rational(name, n))
    };
    // Each is read once all that it uses are. Sequences that use each other are left unknown.
    while let Some(place) =
        waiting.iter().position(|name| needed_by(name, tree, &[]).iter().all(|used| !waiting.contains(used)))
    {
        let name = waiting.swap_remove(place);
        let recurrence = read(&reader, name)?.recurrence().clone();
        reader.know(name, recurrence);
    }
    let sequence = read(&reader, name)?;
    evidence.extend(reader.take_evidence());
    Ok(Derived { sequence, evidence })
}
