//! Terms: a run of them as text or as numbers, a single one, and a residue.

mod numbers;
mod recurrent;
pub(crate) mod residues;
mod source;
mod write;

use std::ops::{ControlFlow, RangeInclusive};

use mtoh_algebra::arithmetic;
use mtoh_recurrence::digits::{Plan, ResidueError, term_modulo};
use mtoh_recurrence::limits::MAX_INDEX;
use mtoh_recurrence::{BigInt, BigRational};
use num_traits::{Signed, ToPrimitive};

pub(crate) use recurrent::{RecurrentRun, Route};
pub(crate) use source::TermPlan;
pub use source::first_terms;
pub use write::Layout;

use crate::computable::{Computable, ComputedRun};
use crate::sequence::Class;
use crate::{AnySequence, Engine, Error, Result, Stage};

/// How many terms a run has if its end is not given.
const DEFAULT_COUNT: i64 = 20;

/// Which terms are wanted.
#[derive(Clone, Copy, Debug, Default)]
pub struct TermsRequest {
    /// The first index; by default the sequence's own.
    pub from: Option<i64>,
    /// The last index; by default so that there are 20 terms, or as many of those as are within the limits.
    pub to: Option<i64>,
    /// Whether the indices will be written too, so that their digits count.
    pub with_indices: bool,
}

impl TermsRequest {
    fn indices(self, sequence: &AnySequence) -> Result<RangeInclusive<i64>> {
        let first = self.from.unwrap_or(sequence.offset());
        let last = self.to.unwrap_or(first.saturating_add(DEFAULT_COUNT - 1).min(MAX_INDEX));
        if last < first { Err(Error::EndsBeforeStart { first, last }) } else { Ok(first..=last) }
    }
}

/// One or more terms that are within the budget, and sure to exist. [`Engine::write`] writes them.
#[derive(Debug)]
pub struct Run<'a> {
    plan: TermPlan<'a>,
    indices: RangeInclusive<i64>,
}

impl Run<'_> {
    /// The index of the first term.
    pub fn first_index(&self) -> i64 {
        *self.indices.start()
    }

    /// If the run has fewer terms than it would by default, the limit that ended it, in words.
    pub fn shortfall(&self) -> Option<&str> {
        match &self.plan {
            TermPlan::Residues(run) => run.shortfall.as_deref(),
            TermPlan::Computed(run) => run.shortfall.as_deref(),
            TermPlan::Linear(_) | TermPlan::Recurrent(_) => None,
        }
    }

    pub(crate) fn computed(first: i64, run: ComputedRun) -> Self {
        Self { indices: first..=run.last_index, plan: TermPlan::Computed(run) }
    }
}

impl Engine<'_> {
    /// Plans a run of terms. Those that only the direct reading gives are computed here.
    pub fn terms<'s>(&self, sequence: &'s AnySequence, request: TermsRequest) -> Result<Run<'s>> {
        let (first, last) = request.indices(sequence)?.into_inner();
        let plan = match sequence.class() {
            Class::Linear(linear) => TermPlan::Linear(Plan::new(linear, first..=last)?),
            Class::Computable(computable) => {
                let admit_all = |_, _: &[u8]| Ok(ControlFlow::Continue(()));
                let direct = |engine: &Engine| {
                    engine.compute_run(computable, first..=last, request.to.is_none(), admit_all)
                };
                match self.route_run(sequence, first..=last, direct)? {
                    Route::Direct(run) => return Ok(Run::computed(first, run)),
                    Route::Recurrent(run) => TermPlan::Recurrent(run),
                }
            }
        };
        self.within_budget(plan, first..=last, request.with_indices)
    }

    /// The run of `plan`, if its estimated size is within the budget.
    pub(crate) fn within_budget<'s>(
        &self,
        mut plan: TermPlan<'s>,
        indices: RangeInclusive<i64>,
        with_indices: bool,
    ) -> Result<Run<'s>> {
        let (first, last) = indices.into_inner();
        let index_digits = if with_indices { first.abs().max(last.abs()).to_string().len() } else { 0 };
        let digits = plan.digits() + (last.abs_diff(first) + 1) as f64 * index_digits as f64;
        if digits <= self.budget.max_digits as f64 {
            plan = plan.refined();
        }
        let what = if first == last { format!("a({first})") } else { format!("a({first}) to a({last})") };
        self.budget.allow(&what, digits, plan.memory())?;
        Ok(Run { plan, indices: first..=last })
    }

    /// Plans the term at `n`.
    pub fn term<'s>(&self, sequence: &'s AnySequence, n: &BigInt) -> Result<Run<'s>> {
        let n = Some(within_reach(sequence, n)?);
        self.terms(sequence, TermsRequest { from: n, to: n, with_indices: false })
    }

    /// The terms at `indices` as numbers, refused early if they would have over 160 million digits.
    pub fn values(&self, sequence: &AnySequence, indices: RangeInclusive<i64>) -> Result<Vec<BigRational>> {
        self.collect(sequence, indices, false)
    }

    /// Like [`values`](Self::values), but a computable sequence that meets a limit gives the terms before it.
    pub fn first_values(
        &self,
        sequence: &AnySequence,
        indices: RangeInclusive<i64>,
    ) -> Result<Vec<BigRational>> {
        self.collect(sequence, indices, true)
    }

    fn collect(
        &self,
        sequence: &AnySequence,
        indices: RangeInclusive<i64>,
        may_end_early: bool,
    ) -> Result<Vec<BigRational>> {
        self.checkpoint()?;
        let (first, count) = (*indices.start(), indices.size_hint().0);
        match sequence.class() {
            Class::Linear(linear) if first == linear.offset() => Ok(first_terms(linear, count)?),
            Class::Linear(linear) => Ok(first_terms(&linear.starting_at(first)?, count)?),
            Class::Computable(computable) => {
                let (mut terms, mut bits) = (Vec::new(), 0);
                self.for_each_term(computable, indices, may_end_early, |_, term| {
                    bits += arithmetic::bits(&term);
                    if bits > source::MAX_BITS {
                        return Err(source::too_long_a_run(count, bits as f64).into());
                    }
                    terms.push(term);
                    Ok(ControlFlow::Continue(()))
                })?;
                Ok(terms)
            }
        }
    }

    /// The term at `n` modulo `modulus`. For a linear sequence the index may be far larger than for the term
    /// itself.
    pub fn residue(&self, sequence: &AnySequence, n: &BigInt, modulus: &BigInt) -> Result<BigInt> {
        match sequence.class() {
            Class::Linear(linear) => {
                Ok(self.watch(Stage::Computing, |report| term_modulo(linear, n, modulus, report))??)
            }
            Class::Computable(_) if !modulus.is_positive() => Err(ResidueError::ModulusNotPositive.into()),
            Class::Computable(computable) => {
                self.far_residue(sequence, computable, within_reach(sequence, n)?, modulus)
            }
        }
    }

    /// The term at `n` by the direct reading, as a number.
    pub(crate) fn exact_term(&self, sequence: &Computable, n: i64) -> Result<BigRational> {
        self.with_terms(sequence, Some(n), |terms| terms.at(n))
    }

    /// The first term of `plan`, as in `-12` or `5/3`.
    pub(crate) fn text_of(&self, plan: TermPlan) -> Result<String> {
        let mut text = Vec::new();
        plan.start(self)?.write_next(&mut text)?;
        Ok(String::from_utf8(text).expect("terms are ASCII"))
    }

    /// The term at `n`, if it is within the budget.
    pub(crate) fn term_text(&self, sequence: &AnySequence, n: i64) -> Result<String> {
        self.text_of(self.term(sequence, &n.into())?.plan)
    }
}

/// `n`, if a term of `sequence` can have that index.
pub(crate) fn within_reach(sequence: &AnySequence, n: &BigInt) -> Result<i64> {
    let index = n.to_i64().filter(|n| (-MAX_INDEX..=MAX_INDEX).contains(n));
    index.ok_or_else(|| match sequence.class() {
        Class::Computable(computable) if n.is_positive() => computable.too_far(),
        _ => Error::IndexTooFar { is_negative: n.is_negative() },
    })
}
