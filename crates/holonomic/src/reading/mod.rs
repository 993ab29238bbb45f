//! The holonomic reading of the notation's tree.
//!
//! Every step may hold only for large n, past the poles and the irregular terms that it meets. A reading
//! keeps one index from which all its steps hold, so nothing is ever claimed at a singular index.

mod definition;
mod formula;
mod residue_classes;
mod rewriting;
mod shifts;
mod sums;

use std::cell::RefCell;

use mtoh_notation::direct::{Calculator, Evaluator, Nothing, Sequences};
use mtoh_notation::syntax::{Expr, Label};
use mtoh_notation::{ErrorKind, Fault};
use mtoh_recurrence::Sequence;
use num_rational::BigRational;

use crate::limits::MAX_FIRST_TERMS;
use crate::ring::Result;
use crate::{Certificate, DifferentialEquation, Holonomic, Recurrence};
pub(crate) use shifts::Shifts;

/// Why no recurrence was derived.
#[derive(Clone, Debug)]
pub enum Obstacle {
    /// The text is not of a form that is known to be holonomic.
    Unknown,
    /// It is holonomic, but the work would need this, which is past the [limits](crate::limits).
    TooLarge(String),
    /// A term that is needed has no value, or the work was cancelled.
    Fault(Fault),
}

impl From<Fault> for Obstacle {
    fn from(fault: Fault) -> Self {
        match fault.kind {
            ErrorKind::TooLarge => Self::TooLarge("more work than is allowed".into()),
            _ => Self::Fault(fault),
        }
    }
}

/// A step of a derivation that a reader can check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// A generating function of this kind satisfies this equation.
    Equation(Label, DifferentialEquation),
    /// A sum telescopes.
    Sum(Box<Certificate>),
}

/// Derives recurrences.
pub struct Reader<'a> {
    calculator: &'a Calculator<'a>,
    /// The terms of all sequences, for constants like a(0) and for first values.
    terms: &'a dyn Sequences,
    linear: Vec<(String, Sequence)>,
    /// The sequences that expressions may use, beside the catalogue's.
    known: Vec<(String, Recurrence)>,
    evidence: RefCell<Vec<Evidence>>,
}

impl<'a> Reader<'a> {
    /// A reader that counts its work on `calculator`, and takes single terms from `terms`.
    pub fn new(calculator: &'a Calculator<'a>, terms: &'a dyn Sequences) -> Self {
        Self { calculator, terms, linear: Vec::new(), known: Vec::new(), evidence: RefCell::default() }
    }

    /// Lets expressions use the sequence `name`, which obeys `recurrence`.
    pub fn know(&mut self, name: &str, recurrence: Recurrence) {
        self.known.push((name.into(), recurrence));
    }

    /// The same for a linear sequence.
    pub fn know_linear(&mut self, name: &str, sequence: &Sequence) {
        self.know(name, Recurrence::from(sequence));
        self.linear.push((name.into(), sequence.clone()));
    }

    /// The differential equations and certificates that were used so far.
    pub fn take_evidence(&self) -> Vec<Evidence> {
        self.evidence.take()
    }

    /// A recurrence for `expr` as `variable` grows from `start`. It holds wherever `expr` is defined.
    pub fn recurrence(&self, expr: &Expr, variable: &str, start: i64) -> Result<Recurrence> {
        if let Some(recurrence) = self.by_residues(expr, variable, start)? {
            return Ok(recurrence);
        }
        let mut shifts = Shifts::new(self.calculator, start);
        let value = self.value(&mut shifts, expr, variable)?;
        shifts.recurrence(value)
    }

    /// The sequence that starts at `offset`, obeys `recurrence`, and has the terms that `term` gives.
    ///
    /// A few more terms are computed than fix it, and must obey it too.
    pub fn sequence(
        offset: i64,
        recurrence: Recurrence,
        term: impl Fn(i64) -> mtoh_notation::Result<BigRational>,
    ) -> Result<Holonomic> {
        /// Terms beyond those that are needed, as a check on the derivation.
        const SPARE: i64 = 8;
        let end = recurrence.fixes_from().filter(|end| end.saturating_sub(offset) <= MAX_FIRST_TERMS);
        let end = end.ok_or_else(|| {
            Obstacle::TooLarge(format!(
                "more than {MAX_FIRST_TERMS} terms before the recurrence fixes the rest"
            ))
        })?;
        let terms: Vec<_> = (offset..end.max(offset + recurrence.order() as i64) + SPARE)
            .map(term)
            .collect::<mtoh_notation::Result<_>>()?;
        Holonomic::new(offset, recurrence, &terms).ok_or(Obstacle::Unknown)
    }
}

impl From<&Sequence> for Recurrence {
    fn from(sequence: &Sequence) -> Self {
        let polynomials =
            sequence.denominator().coefficients().iter().map(mtoh_algebra::Polynomial::constant).collect();
        Self::new(polynomials, sequence.offset() + sequence.length() as i64)
    }
}

impl Holonomic {
    /// The same sequence by another `recurrence`, if it is proved to obey that from some index on.
    pub fn with_recurrence(&self, recurrence: &Recurrence, calculator: &Calculator) -> Result<Option<Self>> {
        let order = recurrence.order() as i64;
        let mut shifts = Shifts::new(calculator, recurrence.holds_from.max(self.offset() + order));
        let mut sum = crate::ring::Value::default();
        for (lag, polynomial) in (0..).zip(recurrence.polynomials()) {
            let term = shifts.term("a", self.recurrence(), (1, -lag))?;
            sum = sum.add(&term.scale(&polynomial.clone().into(), calculator)?, calculator)?;
        }
        // What is left of the new recurrence obeys one of its own, so enough zeros in a row show that it is 0.
        let of_rest = shifts.recurrence(sum)?;
        let end = of_rest
            .fixes_from()
            .max(recurrence.fixes_from())
            .filter(|end| end.saturating_sub(self.offset()) <= MAX_FIRST_TERMS);
        let Some(end) = end.filter(|_| of_rest.fixes_from().and(recurrence.fixes_from()).is_some()) else {
            return Ok(None);
        };
        let terms: Vec<_> = self.terms().take((end - self.offset()) as usize).collect();
        let proved = Recurrence::new(recurrence.polynomials().to_vec(), end - of_rest.order() as i64);
        Ok(Self::new(self.offset(), proved, &terms))
    }
}

/// The rational value of an expression with no variables and no sequences.
pub(crate) fn constant(expr: &Expr, calculator: &Calculator) -> Result<BigRational> {
    Evaluator::new(calculator, &Nothing)
        .value(expr)
        .ok()
        .and_then(|value| value.as_rational())
        .ok_or(Obstacle::Unknown)
}
