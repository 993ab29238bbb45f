//! Runs of terms modulo a number.

use std::f64::consts::LOG10_2;
use std::fmt;
use std::ops::{ControlFlow, RangeInclusive};

use mtoh_algebra::arithmetic::to_decimal;
use mtoh_recurrence::BigInt;
use mtoh_recurrence::digits::{Reduced, ResidueError, Residues, fraction_modulo, term_modulo};
use num_traits::Signed;

use super::{Run, TermPlan, TermsRequest};
use crate::sequence::Class;
use crate::{AnySequence, Engine, Error, Result};

/// What a residue takes in memory, besides its digits.
const BYTES_PER_HELD_RESIDUE: f64 = 48.0;

/// Residues that are sure to exist.
pub(crate) struct ResidueRun {
    pub(super) residues: Residues,
    indices: RangeInclusive<i64>,
    pub digits: f64,
    /// The limit that ended the run early, in words, if one did.
    pub shortfall: Option<String>,
}

impl ResidueRun {
    /// Appends the next residue to `text` and returns its index; `None` after the last.
    pub fn write_next(&mut self, text: &mut Vec<u8>) -> Option<i64> {
        let index = self.indices.next()?;
        text.extend_from_slice(to_decimal(&self.residues.next()?).as_bytes());
        Some(index)
    }
}

impl fmt::Debug for ResidueRun {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "ResidueRun({:?})", self.indices)
    }
}

/// Names the term that has no residue.
pub(crate) fn at(index: i64) -> impl Fn(ResidueError) -> Error {
    move |error| match error {
        ResidueError::NotInvertible(factor) => Error::NoResidue { index, factor },
        other => other.into(),
    }
}

impl Engine<'_> {
    /// Plans a run of terms modulo `modulus`. A linear sequence's own terms are not computed.
    pub fn residues(
        &self,
        sequence: &AnySequence,
        request: TermsRequest,
        modulus: &BigInt,
    ) -> Result<Run<'static>> {
        if !modulus.is_positive() {
            return Err(ResidueError::ModulusNotPositive.into());
        }
        let (first, last) = request.indices(sequence)?.into_inner();
        super::within_reach(sequence, &last.into())?;
        let count = last.abs_diff(first) as f64 + 1.0;
        let index_digits =
            if request.with_indices { first.abs().max(last.abs()).to_string().len() } else { 0 };
        let digits = count * ((modulus.bits() as f64 * LOG10_2).ceil() + index_digits as f64);
        let allow = |memory| self.budget.allow(format_args!("a({first}) to a({last})"), digits, memory);
        let run = |residues, last, shortfall| {
            let plan = TermPlan::Residues(ResidueRun { residues, indices: first..=last, digits, shortfall });
            Ok(Run { plan, indices: first..=last })
        };
        allow(0.0)?;
        if let Ok(reduced) = sequence.linear().map(|linear| Reduced::new(linear, modulus))
            && !matches!(reduced, Err(ResidueError::FractionAmongTerms(_)))
        {
            return run(reduced?.starting_at(first)?, last, None);
        }

        // Any term may fail, so all are found before one is written.
        allow(digits + count * BYTES_PER_HELD_RESIDUE)?;
        let (mut held, mut shortfall) = (Vec::new(), None);
        match sequence.class() {
            Class::Linear(linear) => {
                for index in first..=last {
                    self.checkpoint()?;
                    held.push(term_modulo(linear, &index.into(), modulus, |_| {}).map_err(at(index))?);
                }
            }
            Class::Computable(computable) => {
                shortfall =
                    self.for_each_term(computable, first..=last, request.to.is_none(), |index, term| {
                        held.push(fraction_modulo(&term, modulus).map_err(at(index))?);
                        Ok(ControlFlow::Continue(()))
                    })?;
            }
        }
        let last = first + held.len() as i64 - 1;
        run(Box::new(held.into_iter()), last, shortfall)
    }
}
