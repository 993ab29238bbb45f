//! Decides a claim as it was typed: several comparisons, each over its own range and residue class.

use mtoh_recurrence::notation::Comparison;

use crate::{Error, Refutation, Verdict, compare};

/// A range up to this long is decided term by term.
const SHORT_RANGE: i64 = 2000;

/// Decides whether all of `comparisons` hold. Indices in the verdict are the claim's own.
///
/// ```
/// use mtoh_closed_form::{Verdict, prove};
/// use mtoh_recurrence::notation::Claim;
///
/// let claim = Claim::parse("S606(n) < S636(n) for n >= 5")?;
/// assert_eq!(prove(&claim.comparisons(None)?)?, Verdict::Proved);
/// # Ok::<(), mtoh_closed_form::Error>(())
/// ```
pub fn prove(comparisons: &[Comparison]) -> Result<Verdict, Error> {
    let (mut refutations, mut undecided) = (Vec::new(), None);
    for comparison in comparisons {
        match decide(comparison)? {
            Verdict::Proved => {}
            Verdict::False(refutation) => refutations.push((comparison, refutation)),
            Verdict::Undecided(reason) => undecided = Some(reason),
        }
    }
    let Some((part, first)) =
        refutations.iter().min_by_key(|(part, refutation)| part.index(refutation.index))
    else {
        return Ok(undecided.map_or(Verdict::Proved, Verdict::Undecided));
    };
    let last_failures: Option<Vec<i64>> =
        refutations.iter().map(|(part, refutation)| Some(part.index(refutation.holds_from? - 1))).collect();
    let last_failure =
        last_failures.filter(|_| undecided.is_none()).and_then(|indices| indices.into_iter().max());
    Ok(Verdict::False(Box::new(Refutation {
        index: part.index(first.index),
        sides: first.sides.clone(),
        holds_from: last_failure
            .and_then(|last| comparisons.iter().filter_map(|part| next_index(part, last)).min()),
        fails_for_ever: refutations.iter().any(|(_, refutation)| refutation.fails_for_ever),
    })))
}

/// The least index above `index` for which `comparison` is claimed.
fn next_index(comparison: &Comparison, index: i64) -> Option<i64> {
    let step =
        ((index - comparison.residue).div_euclid(comparison.modulus) + 1).max(comparison.left.offset());
    comparison.last.is_none_or(|last| step <= last).then(|| comparison.index(step))
}

/// The verdict on one comparison, in its own steps. `holds_from` may be one past the end of its range.
fn decide(comparison: &Comparison) -> Result<Verdict, Error> {
    let Comparison { left, relation, right, .. } = comparison;
    let Some(last) = comparison.last else { return compare(left, *relation, right) };
    if last - left.offset() < SHORT_RANGE {
        let sides = (left.offset()..=last).zip(left.terms().zip(right.terms()));
        let mut failures = sides.filter(|(_, (left, right))| !relation.holds(left.cmp(right)));
        let Some((index, sides)) = failures.next() else { return Ok(Verdict::Proved) };
        let holds_from = Some(failures.last().map_or(index, |(index, _)| index) + 1);
        return Ok(Verdict::False(Box::new(Refutation {
            index,
            sides: Some(sides),
            holds_from,
            fails_for_ever: false,
        })));
    }
    Ok(match compare(left, *relation, right)? {
        Verdict::False(refutation) if refutation.index > last => Verdict::Proved,
        Verdict::False(refutation) => Verdict::False(Box::new(Refutation {
            holds_from: refutation.holds_from.filter(|&from| from <= last + 1),
            fails_for_ever: false,
            ..*refutation
        })),
        verdict => verdict,
    })
}
