//! Solving a rule that has no recurrence of its own, such as a(n) = floor(a(n-1)^2/a(n-2)).
//!
//! A conjecture suggests a linear sequence. If that starts with the listed terms and is proved to obey the rule,
//! it is the entry's sequence by induction. The conjecture itself is not relied on.

use mtoh_notation::Claim;
use mtoh_notation::syntax::{Expr, Kind, Statement};
use mtoh_oeis::entry::Entry;
use mtoh_recurrence::{Sequence, notation};

use super::definition::EntryDefinition;
use super::work::Work;
use crate::{AnySequence, Engine, Verdict};

/// Signs are settled by roots, whose work is not counted.
const MAX_ORDER: usize = 30;

/// The linear sequence that `conjecture` makes of the entry's terms.
pub fn suggested(conjecture: &Claim, entry: &Entry) -> Option<Sequence> {
    let (offset, terms) = (entry.offset()?, entry.terms());
    let sequence = notation::Claim::from_tree(conjecture.clone()).ok()?.define(offset, terms).ok()?;
    let has_terms =
        sequence.offset() == offset && sequence.terms().zip(terms).all(|(own, term)| own == *term);
    (has_terms && sequence.order() <= MAX_ORDER).then_some(sequence)
}

impl Engine<'_> {
    /// `definition` as the linear `sequence`, which has the entry's terms, if that is proved to obey its rule.
    pub(super) fn solved(
        &self,
        definition: &EntryDefinition,
        sequence: &Sequence,
        work: &Work,
    ) -> Option<EntryDefinition> {
        let mut claim = definition.claim.clone().filter(|_| definition.cited.is_empty())?;
        let ([rule], []) = (&mut claim.statements[..], &claim.series[..]) else { return None };
        let first_ruled = sequence.offset() + definition.initial_values.len() as i64;
        rule.range.from = Some(first_ruled.checked_sub(shift_of_explicit(rule)?)?);
        let sequence = AnySequence::from(sequence.clone());
        let decision = work.decide(self, &claim, &sequence)?;
        (decision.verdict == Verdict::Proved && decision.extended.is_empty()).then(|| {
            let mut solved = definition.clone();
            (solved.sequence, solved.obeys_rule) = (sequence, Some(decision));
            solved
        })
    }
}

/// The c of a rule that gives a(n + c) from earlier terms, for all large n.
fn shift_of_explicit(rule: &Statement) -> Option<i64> {
    let ([left, right], range) = (&rule.sides[..], &rule.range) else { return None };
    let variable = rule.index_variable().ok()??;
    let shift = shift(left.as_term()?.1, variable)?;
    let is_endless = range.modulus == 1 && range.to.is_none() && range.guard.is_none();
    (is_endless && uses_only_below(right, variable, shift)).then_some(shift)
}

fn shift(index: &Expr, variable: &str) -> Option<i64> {
    index.affine()?.line(variable, 1, 0).filter(|(step, _)| *step == 1).map(|(_, shift)| shift)
}

/// Whether each term in `expr` has an index below `variable` + `bound`.
fn uses_only_below(expr: &Expr, variable: &str, bound: i64) -> bool {
    match &expr.kind {
        _ if expr.terms().is_empty() => true,
        Kind::Call(_, index) => {
            matches!(&index[..], [index] if shift(index, variable).is_some_and(|shift| shift < bound))
        }
        Kind::Summation(sum) => sum.sum_bounds().is_some_and(|(from, to)| {
            let room = shift(to, variable).and_then(|shift| bound.checked_sub(shift));
            from.terms().is_empty()
                && room.is_some_and(|room| uses_only_below(&sum.body, &sum.variable, room))
        }),
        _ => expr.children().into_iter().all(|child| uses_only_below(child, variable, bound)),
    }
}
