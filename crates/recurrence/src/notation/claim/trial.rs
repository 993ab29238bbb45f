//! A claim beside finitely many terms: how it fares on them, and how it would go on from them.

use mtoh_notation::direct::{Allowance, Calculator, Evaluator, Number, Sequences};
use mtoh_notation::resolve::{Names, System};
use mtoh_notation::{ErrorKind, Fault, Result, Span};
use num_rational::BigRational;
use num_traits::Zero;

use super::Claim;
use crate::catalogue::Catalogue;
use crate::limits::{MAX_NUMBER_BITS, MAX_WORK, check_index, check_length};
use crate::linear::{Scope, Unknown, solve};
use crate::{Error, Sequence};

/// An index at which a claim is false, and the two sides there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// The claim's index.
    pub n: i64,
    /// The left side's value.
    pub left: BigRational,
    /// The right side's value.
    pub right: BigRational,
    /// Whether a binomial coefficient there has a negative upper argument, for which definitions differ.
    pub rests_on_convention: bool,
}

/// How a claim fares on finitely many terms. Agreement is evidence, not proof.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trial {
    /// At how many indices the terms sufficed to test it.
    pub tested: usize,
    /// Where it is false, lowest index first.
    pub mismatches: Vec<Mismatch>,
    /// The first index tested after the last mismatch, if there are both.
    pub holds_from: Option<i64>,
}

/// The sequence `a` by finitely many terms from an offset, beside the catalogue.
struct Listed<'a>(i64, &'a [BigRational]);

impl Names for Listed<'_> {
    fn contains(&self, name: &str) -> bool {
        name == "a" || Catalogue.contains(name)
    }
}

impl Sequences for Listed<'_> {
    fn term(&self, name: &str, index: i64, span: &Span) -> Result<Number> {
        if name != "a" {
            return Catalogue.term(name, index, span);
        }
        let term = usize::try_from(index - self.0).ok().and_then(|place| self.1.get(place));
        term.cloned().map(Number::from).ok_or_else(|| Fault::missing_term(name, index, span))
    }
}

impl Claim {
    /// Tests the claim wherever `terms`, the terms of `a` from `offset`, suffice. Here a rule may
    /// also be nonlinear or have variable coefficients.
    pub fn test(&self, offset: i64, terms: &[BigRational]) -> std::result::Result<Trial, Error> {
        check_index(offset.into())?;
        let mut outcomes = Vec::new();
        for placed in self.placed_series(offset) {
            let (_, series) = placed?;
            let zeros = vec![BigRational::zero(); check_length((offset - series.offset()) as u128)?];
            for (n, (left, right)) in (series.offset()..).zip(zeros.iter().chain(terms).zip(series.terms())) {
                if n >= offset || !right.is_zero() {
                    let mismatch = (*left != right).then(|| Mismatch {
                        n,
                        left: left.clone(),
                        right,
                        rests_on_convention: false,
                    });
                    outcomes.push((n, mismatch));
                }
            }
        }
        let calculator =
            Calculator::new(Allowance { work: MAX_WORK, number_bits: MAX_NUMBER_BITS, memory_bits: 0 });
        let listed = Listed(offset, terms);
        for statement in &self.tree.statements {
            let variable = statement.index_variable()?.unwrap_or("n");
            for n in self.tree.testable(statement, offset, terms.len())? {
                let found = Evaluator::new(&calculator, &listed).with(variable, n).mismatch(statement);
                let rests_on_convention = calculator.take_disputed();
                let value = |side: Number| side.rational().map_err(|fault| fault.or_at(&statement.span));
                match found {
                    Ok(None) => outcomes.push((n, None)),
                    Ok(Some((left, _, right))) => outcomes.push((
                        n,
                        Some(Mismatch { n, left: value(left)?, right: value(right)?, rests_on_convention }),
                    )),
                    Err(fault) if fault.kind == ErrorKind::MissingValue => {}
                    Err(fault) => return Err(fault.into()),
                }
            }
        }
        outcomes.sort_by_key(|(n, _)| *n);
        let mismatches: Vec<Mismatch> =
            outcomes.iter().filter_map(|(_, mismatch)| mismatch.clone()).collect();
        let holds_from =
            mismatches.last().and_then(|last| outcomes.iter().map(|(n, _)| *n).find(|&n| n > last.n));
        outcomes.dedup_by_key(|(n, _)| *n);
        Ok(Trial { tested: outcomes.len(), mismatches, holds_from })
    }

    /// The sequence `a` that the claim defines: its series, or else `terms` from `offset` continued
    /// by its rules. An error if it does not determine every later term.
    pub fn define(&self, offset: i64, terms: &[BigRational]) -> std::result::Result<Sequence, Error> {
        check_index(offset.into())?;
        if let Some(placed) = self.placed_series(offset).next() {
            return placed?.1.starting_at(offset);
        }
        let mut scope = Scope::new(&Catalogue);
        scope
            .unknown
            .push(Unknown { name: "a".into(), values: (offset..).zip(terms.iter().cloned()).collect() });
        let system = System::new(self.tree.statements.clone(), self.tree.span.clone(), &Catalogue)?;
        let sequence =
            solve(&scope, &system.rules.iter().collect::<Vec<_>>(), &system.span)?.0.swap_remove(0);
        sequence.starting_at(offset.max(sequence.offset()))
    }
}
