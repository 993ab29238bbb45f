//! A sequence of which only the terms can be had: they come from its text, index by index.

mod compare;
mod linear;
mod run;
mod survey;

use std::sync::Arc;

use mtoh_notation::direct::{Allowance, Calculator, Limit, Values};
use mtoh_notation::{Definition, ErrorKind, Fault, NotationError};
use mtoh_recurrence::{BigRational, Error as SequenceError};

pub(crate) use run::{ComputedRun, write_term};
pub use survey::{Survey, Surveyed};

use crate::cited::Cited;
use crate::reals::Mpfr;
use crate::{Engine, Error, Result};

/// A fault of a definition that was read without complaint, and the text that it points into.
#[derive(Clone, Debug)]
pub struct RuleFault {
    /// The place, the cause and the remedy.
    pub fault: NotationError,
    /// The whole definition.
    pub text: Arc<str>,
    /// The limit of the [`Budget`](crate::Budget) that was met, if that is the fault.
    pub limit: Option<Limit>,
}

/// One sequence of a definition that the direct reading can evaluate.
#[derive(Clone, Debug)]
pub(crate) struct Computable {
    pub tree: Arc<Definition>,
    pub cited: Cited,
    pub name: String,
    pub offset: i64,
    /// Why the linear reading failed.
    pub obstacle: RuleFault,
}

/// The terms of a [`Computable`] during one job, which all draw on one allowance.
pub(crate) struct Terms<'a> {
    sequence: &'a Computable,
    values: &'a Values<'a>,
    calculator: &'a Calculator<'a>,
}

impl Computable {
    /// The error for a request that needs a linear recurrence.
    pub fn not_linear(&self) -> Error {
        Error::NotLinear(Box::new(self.obstacle.clone()))
    }
}

impl Terms<'_> {
    /// The error for a fault on the way to the term at `index`.
    fn error_at(&self, index: i64, fault: Fault) -> Error {
        if fault.kind == ErrorKind::Cancelled {
            return Error::Cancelled;
        }
        let Computable { tree, name, obstacle, .. } = self.sequence;
        let (mut fault, term) = (*fault.or_at(tree.span()).0, format!("{name}({index})"));
        if !fault.cause.contains(&term) {
            fault.cause = format!("{term} cannot be computed: {}", fault.cause);
        }
        let limit = self.calculator.take_limit_met().filter(|_| fault.kind == ErrorKind::TooLarge);
        Error::Uncomputable(Box::new(RuleFault { fault, text: obstacle.text.clone(), limit }))
    }

    /// The term at `index`.
    pub fn at(&self, index: i64) -> Result<BigRational> {
        let Computable { name, offset, .. } = self.sequence;
        if index < *offset {
            return Err(SequenceError::BeforeStart { index, offset: *offset }.into());
        }
        let counted = |term: BigRational| self.calculator.reserve_decimal(&term).map(|()| term);
        self.values.rational(name, index).and_then(counted).map_err(|fault| self.error_at(index, fault))
    }
}

impl Engine<'_> {
    /// Runs `job` with a calculator that keeps to the budget, and stops when the request is cancelled.
    pub(crate) fn with_calculator<T>(&self, job: impl FnOnce(&Calculator) -> Result<T>) -> Result<T> {
        self.checkpoint()?;
        self.calculating(self.budget.allowance(), job)
    }

    /// The same with an `allowance` of its own.
    pub(crate) fn calculating<T>(&self, allowance: Allowance, job: impl FnOnce(&Calculator) -> T) -> T {
        let is_cancelled = || self.progress.is_cancelled();
        job(&Calculator::new(allowance).cancelled_by(&is_cancelled).with_transcendentals(&Mpfr))
    }

    /// Runs `job` on the terms of `sequence`. `last` is the highest index that it is likely to ask for.
    pub(crate) fn with_terms<T>(
        &self,
        sequence: &Computable,
        last: Option<i64>,
        job: impl FnOnce(&Terms) -> Result<T>,
    ) -> Result<T> {
        self.with_calculator(|calculator| {
            let known = sequence.cited.terms(calculator);
            let values = Values::new(&sequence.tree, &known, calculator)?.in_order(last);
            job(&Terms { sequence, values: &values, calculator })
        })
    }
}
