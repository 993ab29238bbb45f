//! A claim beside finitely many terms: how it fares on them, and how it would go on from them.

use num_rational::BigRational;
use num_traits::Zero;

use super::{Claim, placed};
use crate::limits::{check_index, check_length};
use crate::notation::Relation;
use crate::notation::definition::sort;
use crate::notation::fault::Result;
use crate::notation::meaning::{Evaluator, Given, Known, Scope, index_variable, solve};
use crate::{Error, Polynomial, Sequence};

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

impl Claim {
    /// Tests the claim wherever `terms`, the terms of `a` from `offset`, suffice. Here a rule may
    /// also be nonlinear or have variable coefficients.
    pub fn test(&self, offset: i64, terms: &[BigRational]) -> std::result::Result<Trial, Error> {
        check_index(offset.into())?;
        let mut outcomes = Vec::new();
        let mut record = |n, left: &BigRational, relation: Relation, right: &BigRational| {
            let mismatch = || Mismatch { n, left: left.clone(), right: right.clone() };
            outcomes.push((n, (!relation.holds(left.cmp(right))).then(mismatch)));
        };
        for (series, span) in &self.series {
            let series = placed(series, offset, span)?;
            let zeros = vec![BigRational::zero(); check_length((offset - series.offset()) as u128)?];
            for (n, (left, right)) in (series.offset()..).zip(zeros.iter().chain(terms).zip(series.terms())) {
                if n >= offset || !right.is_zero() {
                    record(n, left, Relation::Equal, &right);
                }
            }
        }
        let scope = Scope::knowing(vec![("a", Known::Terms(offset, terms))]);
        for statement in &self.statements {
            let (range, variable) = (&statement.range, index_variable(statement)?.unwrap_or("n"));
            let (start, last) = self.steps(&scope, statement, offset)?;
            // Far below the offset there are no terms to test with.
            let start = start.max(range.first_step(offset.min(0) - 100));
            let end = range.last_step(offset + terms.len() as i64 - 1).min(last.unwrap_or(i64::MAX));
            for n in (start..=end).take(terms.len() + 10_000).map(|step| range.modulus * step + range.residue)
            {
                let evaluator = Evaluator::new(&scope).binding(variable, Polynomial::from_integers([n]));
                match statement.sides.iter().map(|side| evaluator.number(side)).collect::<Result<Vec<_>>>() {
                    Ok(sides) => sides
                        .windows(2)
                        .zip(&statement.relations)
                        .for_each(|(pair, &relation)| record(n, &pair[0], relation, &pair[1])),
                    Err(fault) if fault.missing_term => {}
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
        if let Some((series, span)) = self.series.first() {
            return placed(series, offset, span)?.starting_at(offset);
        }
        let mut scope = Scope::default();
        scope
            .unknown
            .push(Given { name: "a".into(), values: (offset..).zip(terms.iter().cloned()).collect() });
        let (mut sequences, _) = solve(&scope, &sort(&self.statements)?.1, &self.span)?;
        let sequence = sequences.swap_remove(0);
        sequence.starting_at(offset.max(sequence.offset()))
    }
}
