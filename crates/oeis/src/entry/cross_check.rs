//! Comparing an entry's formulas with each other for all n, far past its terms.
//!
//! Each formula that agrees with the terms and determines all later ones defines a sequence. The
//! one that most formulas accept is the reference, and every formula is decided against it exactly.

use mtoh_recurrence::Sequence;
use mtoh_recurrence::notation::{Claim, Relation};
use num_traits::Zero;

use super::Verdict;
use super::data::Data;
use super::outcome::Assertion;
use super::signature::denominator;
use super::trial::Trial;

/// Entries agree with themselves or have two readings; more candidates than this add nothing.
const MAX_CANDIDATES: usize = 4;
/// What is counted for one linear reading of a formula, which keeps its own bound.
const STEPS_TO_COMPARE: u64 = 300_000;

#[derive(Clone, Copy, PartialEq)]
enum Agreement {
    ForAllN,
    /// From the index given, if one can be named.
    Contradicts(Option<i64>),
    /// It states no range, and is false at the first index given but holds from the second.
    Settles(i64, i64),
    Unknown,
}

pub(super) fn run(trials: &mut [Trial], data: Data) {
    let mut candidates: Vec<(usize, Sequence)> = Vec::new();
    // A signature says least about where it starts to hold, so it is the last choice.
    let mut order: Vec<usize> = (0..trials.len()).collect();
    order.sort_by_key(|&at| matches!(trials[at].assertion, Some(Assertion::Eventually(_))));
    for at in order {
        if candidates.len() < MAX_CANDIDATES
            && trials[at].assertion.is_some()
            && data.spend(STEPS_TO_COMPARE)
            && let Some(sequence) = defined(&trials[at], data)
            && candidates.iter().all(|(_, known)| *known != sequence)
        {
            candidates.push((at, sequence));
        }
    }
    let judge = |sequence: &Sequence| -> Vec<Agreement> {
        trials
            .iter()
            .map(|trial| {
                let affordable = trial.assertion.as_ref().filter(|_| data.spend(STEPS_TO_COMPARE));
                affordable.map_or(Agreement::Unknown, |assertion| compare(assertion, sequence))
            })
            .collect()
    };
    let judged = candidates.iter().rev().map(|(at, sequence)| (*at, judge(sequence)));
    let votes =
        |(_, all): &(usize, Vec<Agreement>)| all.iter().filter(|&&one| one == Agreement::ForAllN).count();
    let Some((reference, agreements)) = judged.max_by_key(votes) else { return };

    let line = trials[reference].formula.line;
    // A signature may start to hold past the listed terms, and a program's list ends. So what either
    // makes of later terms refutes nothing.
    let can_refute = matches!(trials[reference].assertion, Some(Assertion::Claim(_) | Assertion::Terms(_)));
    for (at, (trial, agreement)) in trials.iter_mut().zip(agreements).enumerate() {
        let formula = &mut trial.formula;
        let other = if formula.line == line {
            "the other formula on its line".to_owned()
        } else {
            format!("line {line}")
        };
        match (agreement, formula.verdict, &trial.doubt) {
            _ if at == reference => {}
            (Agreement::Contradicts(_) | Agreement::Settles(..), ..) if !can_refute => {}
            (Agreement::Unknown, ..) | (Agreement::Contradicts(_), Verdict::Fails, _) => {}
            (Agreement::ForAllN, Verdict::Agrees, _) => {
                formula.detail.push_str(&format!(", and with {other} for all n"))
            }
            (Agreement::ForAllN, Verdict::NeedsRange, _) => {}
            (Agreement::ForAllN, _, Some(_)) => {}
            (Agreement::ForAllN, ..) => {
                (formula.verdict, formula.detail) =
                    (Verdict::Agrees, format!("agrees with {other} past the entry's terms"))
            }
            (Agreement::Contradicts(_) | Agreement::Settles(..), _, Some(doubt)) => {
                (formula.verdict, formula.detail) = (Verdict::NotUnderstood, doubt.clone())
            }
            (Agreement::Settles(n, from), ..) => {
                formula.verdict = Verdict::NeedsRange;
                formula.detail = format!(
                    "states no range, and holds only from n = {from} if {other} is right; it is false at n = {n}"
                );
            }
            (Agreement::Contradicts(index), ..) => {
                let place = index.map_or("for large n".to_owned(), |n| format!("at n = {n}"));
                formula.verdict = Verdict::Fails;
                formula.detail = format!(
                    "fails {place}, past the entry's terms, if {other} is right: the two contradict each other"
                );
            }
        }
    }
}

fn defined(trial: &Trial, data: Data) -> Option<Sequence> {
    if trial.doubt.is_some() || !matches!(trial.formula.verdict, Verdict::Agrees | Verdict::NeedsRange) {
        return None;
    }
    let sequence = match trial.assertion.as_ref()? {
        Assertion::Claim(tree) => {
            Claim::from_tree(tree.clone()).ok()?.define(data.offset, data.terms).ok()?
        }
        Assertion::Terms(sequence) | Assertion::Listing(sequence) => sequence.clone(),
        Assertion::Eventually(signature) => {
            Sequence::from_recurrence(data.offset, signature, data.terms).ok()?
        }
    };
    (sequence.offset() == data.offset).then_some(sequence)
}

fn compare(assertion: &Assertion, reference: &Sequence) -> Agreement {
    match assertion {
        Assertion::Eventually(signature) => match denominator(signature).exact_div(reference.denominator()) {
            Some(_) => Agreement::ForAllN,
            None => Agreement::Contradicts(None),
        },
        Assertion::Terms(sequence) => match first_difference(sequence, reference) {
            Some(None) => Agreement::ForAllN,
            Some(index) => Agreement::Contradicts(index),
            None => Agreement::Unknown,
        },
        Assertion::Listing(list) => match first_difference(list, reference) {
            Some(None) => Agreement::ForAllN,
            _ => Agreement::Unknown,
        },
        Assertion::Claim(tree) if !tree.series.is_empty() => {
            let series =
                Claim::from_tree(tree.clone()).and_then(|claim| claim.define(reference.offset(), &[]));
            series.map_or(Agreement::Unknown, |series| compare(&Assertion::Terms(series), reference))
        }
        Assertion::Claim(tree) => {
            let Ok(claim) = Claim::from_tree(tree.clone()) else { return Agreement::Unknown };
            let Ok(comparisons) = claim.comparisons(Some(reference)) else { return Agreement::Unknown };
            for sides in comparisons {
                let is_identity = sides.relation == Relation::Equal && sides.last.is_none();
                match first_difference(&sides.left, &sides.right).filter(|_| is_identity) {
                    Some(None) => {}
                    Some(Some(step)) => {
                        // As on the terms, a rule may miss its first indices, but not one after a run of successes.
                        let is_at_start = !claim.is_ranged() && step - sides.left.offset() <= 2;
                        let ending =
                            sides.left.sub(&sides.right).ok().filter(|it| is_at_start && it.order() == 0);
                        return match ending {
                            Some(ending) => {
                                Agreement::Settles(sides.index(step), sides.index(ending.regular_from()))
                            }
                            None => Agreement::Contradicts(Some(sides.index(step))),
                        };
                    }
                    None => return Agreement::Unknown,
                }
            }
            Agreement::ForAllN
        }
    }
}

/// Where two sequences first differ, if they do; `None` if they are too large to compare.
fn first_difference(left: &Sequence, right: &Sequence) -> Option<Option<i64>> {
    let difference = left.sub(right).ok()?;
    let position = difference.numerator().numerators().iter().position(|coefficient| !coefficient.is_zero());
    Some(position.map(|position| difference.offset() + position as i64))
}
