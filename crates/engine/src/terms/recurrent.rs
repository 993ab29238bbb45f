//! Far terms and long runs of a computable sequence, from a derived recurrence with polynomial coefficients.
//!
//! The direct reading comes first, with little work, so a short request pays nothing for deriving. It also has
//! the last word whenever no recurrence is derived, so it is the one that names a term with no value.

use std::ops::RangeInclusive;

use mtoh_holonomic::limits::MAX_ORDER;
use mtoh_holonomic::{Holonomic, Sizes, Stream};
use mtoh_notation::Definition;
use mtoh_notation::syntax::{Expr, Kind};
use mtoh_recurrence::digits::fraction_modulo;
use mtoh_recurrence::limits::MAX_INDEX;
use mtoh_recurrence::{BigInt, BigRational};

use crate::computable::{Computable, ComputedRun};
use crate::{AnySequence, Budget, Engine, Error, Result, Stage};

/// The work that the direct reading gets before a recurrence is derived: a few hundredths of a second.
const QUICK_WORK: u64 = 2_000_000;

/// Terms that a recurrence will give.
#[derive(Clone, Debug)]
pub(crate) struct RecurrentRun {
    pub(super) sequence: Box<Holonomic>,
    sizes: Sizes,
    pub indices: RangeInclusive<i64>,
    /// Whether a fraction is an error.
    pub is_bfile: bool,
}

/// The terms of a [`RecurrentRun`] as text, one by one.
pub(crate) struct RecurrentStream {
    stream: Box<Stream>,
    run: RecurrentRun,
}

/// How a request for terms of a computable sequence is met.
#[derive(Clone, Debug)]
pub(crate) enum Route<T> {
    /// The direct reading gave this answer.
    Direct(T),
    Recurrent(RecurrentRun),
}

impl RecurrentRun {
    pub fn digits(&self) -> f64 {
        self.sizes.digits(self.indices.clone())
    }

    pub fn memory(&self) -> f64 {
        self.sizes.memory(*self.indices.end())
    }

    /// Goes to the first term.
    pub fn start(self, engine: &Engine) -> Result<RecurrentStream> {
        let stream =
            engine.watch(Stage::Computing, |report| self.sequence.stream(*self.indices.start(), report))?;
        Ok(RecurrentStream { stream: Box::new(stream), run: self })
    }

    /// The first term, as a number.
    fn term(&self, engine: &Engine) -> Result<BigRational> {
        let n = *self.indices.start();
        engine.budget.allow(format_args!("a({n})"), self.digits(), self.memory())?;
        engine.watch(Stage::Computing, |report| self.sequence.term(n, report))
    }
}

impl RecurrentStream {
    /// Appends the next term to `text` and returns its index; `None` after the last.
    pub fn write_next(&mut self, text: &mut Vec<u8>) -> Result<Option<i64>> {
        if self.run.indices.next().is_none() {
            return Ok(None);
        }
        match self.stream.write_next(text) {
            (index, false) if self.run.is_bfile => {
                Err(Error::FractionInBFile { index, is_first_term: index == self.run.sequence.offset() })
            }
            (index, _) => Ok(Some(index)),
        }
    }
}

impl Engine<'_> {
    /// Chooses between `direct`, which reads the terms at `indices` directly, and a recurrence. `is_whole` says
    /// whether an answer of `direct` was not cut short by a limit. `is_in_full` is false for a residue.
    pub(super) fn route<T>(
        &self,
        sequence: &AnySequence,
        indices: RangeInclusive<i64>,
        is_in_full: bool,
        direct: impl Fn(&Engine) -> Result<T>,
        is_whole: impl Fn(&T) -> bool,
    ) -> Result<Route<T>> {
        let (first, last) = (*indices.start(), *indices.end());
        if self.budget.max_work <= QUICK_WORK || first < sequence.offset() || last > MAX_INDEX {
            return direct(self).map(Route::Direct);
        }
        // A closed formula goes straight to a far term, where a recurrence takes every step.
        let jump = first.abs_diff(sequence.offset());
        let has_all_work = jump > last.abs_diff(first) && sequence.tree().is_some_and(is_closed_formula);
        let max_work = if has_all_work { self.budget.max_work } else { QUICK_WORK };
        let attempt = direct(&self.with_budget(Budget { max_work, ..self.budget }));
        let is_cut_short = match &attempt {
            Ok(answer) => !is_whole(answer),
            Err(error) => matches!(error, Error::Uncomputable(_)) && error.is_past_a_limit(),
        };
        if !is_cut_short {
            return attempt.map(Route::Direct);
        }
        let derived = self.derive(sequence).ok().map(|derived| derived.sequence);
        if let Some(derived) = derived.filter(|derived| derived.recurrence().order() <= MAX_ORDER) {
            let (order, degree) = (derived.recurrence().order().max(1), derived.recurrence().degree().max(1));
            let work = jump.saturating_mul((order * order * degree) as u64);
            let (sizes, sequence) = (derived.sizes(), Box::new(derived));
            let run = RecurrentRun { sequence, sizes, indices, is_bfile: false };
            if work <= self.budget.max_work {
                return Ok(Route::Recurrent(run));
            }
            // More work would not help with a term that is too long.
            if is_in_full && !has_all_work {
                self.budget.allow(
                    format_args!("a({first})"),
                    sizes.digits(first..=first),
                    sizes.memory(first),
                )?;
            }
        }
        if has_all_work { attempt } else { direct(self) }.map(Route::Direct)
    }

    /// The run at `indices`: what `direct` computes, or the plan to get it from a recurrence.
    pub(crate) fn route_run(
        &self,
        sequence: &AnySequence,
        indices: RangeInclusive<i64>,
        direct: impl Fn(&Engine) -> Result<ComputedRun>,
    ) -> Result<Route<ComputedRun>> {
        self.route(sequence, indices, true, direct, |run| run.shortfall.is_none())
    }

    fn route_term(
        &self,
        sequence: &AnySequence,
        computable: &Computable,
        n: i64,
        is_in_full: bool,
    ) -> Result<Route<BigRational>> {
        self.route(sequence, n..=n, is_in_full, |engine| engine.exact_term(computable, n), |_| true)
    }

    /// The term at `n` of `sequence`, whose class is `computable`.
    pub(crate) fn far_term(
        &self,
        sequence: &AnySequence,
        computable: &Computable,
        n: i64,
    ) -> Result<BigRational> {
        match self.route_term(sequence, computable, n, true)? {
            Route::Direct(term) => Ok(term),
            Route::Recurrent(run) => run.term(self),
        }
    }

    /// The same modulo a positive `modulus`.
    pub(super) fn far_residue(
        &self,
        sequence: &AnySequence,
        computable: &Computable,
        n: i64,
        modulus: &BigInt,
    ) -> Result<BigInt> {
        let term = match self.route_term(sequence, computable, n, false)? {
            Route::Direct(term) => term,
            Route::Recurrent(run) => {
                match self.watch(Stage::Computing, |report| run.sequence.residue(n, modulus, report))? {
                    Some(residue) => return Ok(residue),
                    None => run.term(self)?,
                }
            }
        };
        Ok(fraction_modulo(&term, modulus)?)
    }
}

/// Whether each rule gives a term from its index alone, with no sum.
fn is_closed_formula(tree: &Definition) -> bool {
    let Definition::System(system) = tree else { return false };
    let is_open = |expr: &Expr| match &expr.kind {
        Kind::Summation(_) => true,
        Kind::Call(name, _) => system.names.contains(name),
        _ => false,
    };
    system.rules.iter().all(|rule| rule.owner().is_some() && !rule.statement.sides[1].any(&is_open))
}
