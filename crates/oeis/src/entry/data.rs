//! What a formula is tested on: the entry's terms, those of the entries that it cites, and a bound on work.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::sync::Arc;

use mtoh_notation::direct::{Allowance, Calculator, Number, Sequences};
use mtoh_notation::limits::MAX_NUMBER_BITS;
use mtoh_notation::resolve::Names;
use mtoh_notation::{Fault, Span};
use mtoh_recurrence::catalogue::Catalogue;
use mtoh_recurrence::{BigRational, Sequence};

use super::outcome::CONVINCING_RUN;
use super::{Entry, Resources};
use crate::a_number::is_a_number;

/// The steps for one reading of one formula.
const STEPS_A_TEST: u64 = 2_000_000;
/// The steps for a whole entry. They are counted, so the verdicts do not depend on the machine.
const STEPS_AN_ENTRY: u64 = 200_000_000;
/// The largest misalignment that is recognised as one.
pub(super) const SHIFTS: [i64; 6] = [1, -1, 2, -2, 3, -3];

/// What all the tests of one entry share.
pub(super) struct Shared<'a> {
    resources: Resources<'a>,
    cited: RefCell<HashMap<String, Option<Arc<Entry>>>>,
    steps_left: Cell<u64>,
}

impl<'a> Shared<'a> {
    pub fn new(resources: Resources<'a>) -> Self {
        Shared { resources, cited: RefCell::default(), steps_left: Cell::new(STEPS_AN_ENTRY) }
    }
}

/// The sequence `a`, beside every other that a formula may name.
#[derive(Clone, Copy)]
pub(super) struct Data<'a> {
    pub offset: i64,
    pub terms: &'a [BigRational],
    pub shared: &'a Shared<'a>,
}

impl<'a> Data<'a> {
    pub fn at(&self, index: i64) -> Option<&'a BigRational> {
        self.terms.get(usize::try_from(index.checked_sub(self.offset)?).ok()?)
    }

    /// The entry that `name` is the A-number of, and its offset.
    pub fn cited(&self, name: &str) -> Option<(Arc<Entry>, i64)> {
        let library = self.shared.resources.library.filter(|_| is_a_number(name))?;
        let mut cited = self.shared.cited.borrow_mut();
        let entry = match cited.get(name) {
            Some(known) => known.clone(),
            None => cited.entry(name.to_owned()).or_insert(library.entry(name)).clone(),
        }?;
        entry.offset().map(|offset| (entry, offset))
    }

    /// Why no term of `name` can be had.
    pub fn unknown(&self, name: &str) -> String {
        match (is_a_number(name), self.shared.resources.library) {
            (true, Some(_)) => format!("{name} is not in the local OEIS"),
            (true, None) => format!("the terms of {name} are not known without a local OEIS"),
            (false, _) => format!("`{name}` is not known"),
        }
    }

    /// Takes `steps` from the entry's bound on work, and tells whether they were left.
    pub fn spend(&self, steps: u64) -> bool {
        let left = self.shared.steps_left.get();
        self.shared.steps_left.set(left.saturating_sub(steps));
        left >= steps
    }

    /// Runs one test, within its own bound on work and the entry's.
    pub fn calculate<T>(&self, test: impl FnOnce(&Calculator) -> T) -> T {
        let work = STEPS_A_TEST.min(self.shared.steps_left.get());
        let allowance = Allowance { work, number_bits: MAX_NUMBER_BITS, memory_bits: 8 * MAX_NUMBER_BITS };
        let mut calculator = Calculator::new(allowance).trusting_digits();
        if let Some(source) = self.shared.resources.transcendentals {
            calculator = calculator.with_transcendentals(source);
        }
        let outcome = test(&calculator);
        self.spend(calculator.work_done().min(work));
        outcome
    }

    /// The first index at which the sequence has a term that is not the entry's, and the two terms.
    pub fn first_difference(&self, sequence: &Sequence) -> Option<(i64, BigRational, &BigRational)> {
        let start = self.offset.max(sequence.offset());
        let ours = self.terms.iter().skip((start - self.offset) as usize);
        let theirs = sequence.terms().skip((start - sequence.offset()) as usize);
        (start..)
            .zip(theirs.zip(ours))
            .find(|(_, (theirs, ours))| theirs != *ours)
            .map(|(n, (theirs, ours))| (n, theirs, ours))
    }

    /// The k for which a(n) is another sequence's term n + k, if the terms are enough to show it.
    pub fn misalignment(&self, aligns: impl Fn(i64) -> bool) -> Option<i64> {
        // Lists and series are often numbered from 0, however late the entry starts.
        let whole = [self.offset, -self.offset].into_iter().filter(|shift| (1..100).contains(&shift.abs()));
        SHIFTS
            .into_iter()
            .chain(whole)
            .find(|&shift| aligns(shift))
            .filter(|_| self.terms.len() > 2 * CONVINCING_RUN)
    }
}

impl Names for Data<'_> {
    fn contains(&self, name: &str) -> bool {
        name == "a" || Catalogue.contains(name) || self.cited(name).is_some()
    }
}

impl Sequences for Data<'_> {
    fn term(&self, name: &str, index: i64, span: &Span) -> mtoh_notation::Result<Number> {
        let term = match name {
            "a" => self.at(index).cloned(),
            _ if let Some((entry, offset)) = self.cited(name).filter(|_| !Catalogue.contains(name)) => {
                Data { offset, terms: entry.terms(), ..*self }.at(index).cloned()
            }
            _ => return Catalogue.term(name, index, span),
        };
        term.map(Number::from).ok_or_else(|| Fault::missing_term(name, index, span))
    }
}
