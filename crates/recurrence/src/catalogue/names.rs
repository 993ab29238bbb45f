//! The catalogue as the sequences that any text may use by name.

use mtoh_notation::direct::{Number, Sequences};
use mtoh_notation::resolve::Names;
use mtoh_notation::{ErrorKind, Fault, Span};

use super::{Entry, all, find, find_oeis};
use crate::Sequence;
use crate::limits::MAX_NUMBER_BITS;
use crate::linear::{At, Library};

/// The names and the A-numbers of the catalogue, for the readers of `mtoh-notation`.
#[derive(Clone, Copy, Debug)]
pub struct Catalogue;

impl Catalogue {
    /// The sequence with this name or A-number, in the matching indexing.
    pub fn linear(self, name: &str) -> Option<&'static Sequence> {
        lookup(name).map(|(_, sequence)| sequence)
    }
}

impl Names for Catalogue {
    fn contains(&self, name: &str) -> bool {
        find(name).or_else(|| find_oeis(name)).is_some()
    }

    fn suggestion(&self, name: &str) -> Option<String> {
        suggestion(name)
    }
}

impl Library for Catalogue {
    fn sequence(&self, name: &str) -> Option<&Sequence> {
        self.linear(name)
    }
}

impl Sequences for Catalogue {
    fn term(&self, name: &str, index: i64, span: &Span) -> mtoh_notation::Result<Number> {
        let sequence = self.sequence(name).ok_or_else(|| self.undefined(name, span))?;
        if index < sequence.offset() {
            return Err(Fault::missing_term(name, index, span));
        }
        sequence.term_within(index, 4 * MAX_NUMBER_BITS).at(span).map(Number::from)
    }
}

/// The catalogue, and further names, each with its sequence if that is linear.
pub(crate) struct Extended<'a>(pub &'a [(&'a str, Option<&'a Sequence>)]);

impl Names for Extended<'_> {
    fn contains(&self, name: &str) -> bool {
        self.0.iter().any(|(own, _)| *own == name) || Catalogue.contains(name)
    }

    fn undefined(&self, name: &str, span: &Span) -> Fault {
        if !self.0.contains(&(name, None)) {
            return Catalogue.undefined(name, span);
        }
        let cause = format!("{name} is not known to be linear");
        Fault::new(ErrorKind::NoLinearRecurrence, span, cause, "if it is, give it by its recurrence")
    }
}

impl Library for Extended<'_> {
    fn sequence(&self, name: &str) -> Option<&Sequence> {
        self.0
            .iter()
            .find(|(own, _)| *own == name)
            .map_or_else(|| Catalogue.linear(name), |(_, sequence)| *sequence)
    }
}

/// The entry for a name or an A-number, and its sequence in the matching indexing.
pub(crate) fn lookup(name: &str) -> Option<(&'static Entry, &'static Sequence)> {
    find(name)
        .map(|entry| (entry, entry.sequence()))
        .or_else(|| find_oeis(name).map(|entry| (entry, entry.oeis_sequence())))
}

/// What to try instead of an unknown `name`, if it is near any entry's or looks like an A-number.
fn suggestion(name: &str) -> Option<String> {
    if !(3..=8).contains(&name.len()) {
        return None;
    }
    let distance = |known: &str| strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase());
    let names = || all().iter().flat_map(|entry| [entry.name, entry.oeis]);
    let is_a_number = name.len() == 7
        && name.starts_with(['A', 'a'])
        && name.bytes().skip(1).all(|byte| byte.is_ascii_digit());
    let least = names()
        .map(distance)
        .min()
        .filter(|&least| least <= if name.len() > 3 && !is_a_number { 2 } else { 1 });
    let of_algorithm =
        all().iter().filter(|entry| entry.algorithm.eq_ignore_ascii_case(name)).map(Entry::name);
    let near: Vec<_> =
        of_algorithm.chain(names().filter(|known| Some(distance(known)) == least)).take(5).collect();
    let outside = "only the catalogue's A-numbers are built in; any other needs its rule, or a local OEIS";
    match (near.join(", "), is_a_number) {
        (near, true) if near.is_empty() => Some(outside.into()),
        (near, true) => Some(format!("did you mean {near}? {outside}")),
        (near, false) => (!near.is_empty()).then(|| format!("did you mean {near}?")),
    }
}
