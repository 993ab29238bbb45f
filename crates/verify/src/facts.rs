//! What the printed figures are compared with. The sequences here come from the algorithms' steps and
//! from the proof of the optimum, never from the paper's equations.

use std::sync::LazyLock;

use mtoh_closed_form::{Ratio, Relation, Verdict, compare};
use mtoh_puzzle::{Algorithm, Puzzle, proof};
use mtoh_recurrence::notation::Claim;
use mtoh_recurrence::{BigRational, Sequence};

use crate::claim::{Fault, Finding};

/// S and P of every family, by the paper's names.
static COUNTS: LazyLock<Vec<(String, Sequence)>> = LazyLock::new(|| {
    let mut algorithms: Vec<_> = Algorithm::all().iter().collect();
    algorithms.dedup_by_key(|algorithm| algorithm.family());
    let both = |algorithm: &Algorithm| {
        let family = algorithm.family();
        [(format!("S{family}"), algorithm.total_moves()), (format!("P{family}"), algorithm.moves_per_disk())]
    };
    algorithms.into_iter().flat_map(both).collect()
});

/// The sequence with a name like `S606`.
pub(crate) fn counts(name: &str) -> Finding<&'static Sequence> {
    let found = COUNTS.iter().find(|(known, _)| known == name);
    found.map(|(_, sequence)| sequence).ok_or_else(|| Fault::new(format!("no sequence is named {name}")))
}

/// The letter that the paper uses for the index of the sequence `name`.
pub(crate) fn index_of(name: &str) -> char {
    if name.starts_with('P') { 'k' } else { 'N' }
}

/// What the duration of the sequence `name` is measured against.
pub(crate) fn yardstick(name: &str) -> Finding<&'static Sequence> {
    counts(if name.starts_with('P') { "P1000" } else { "S1000" })
}

/// The exact limit of a ratio, which must be a fraction.
pub(crate) fn limit(sequence: &Sequence, over: &Sequence) -> Finding<BigRational> {
    let limit = Ratio::of(sequence, over)?.limit().as_rational();
    limit.ok_or_else(|| Fault::new("the ratio does not tend to a fraction"))
}

pub(crate) fn duration_limit(name: &str) -> Finding<BigRational> {
    limit(counts(name)?, yardstick(name)?)
}

/// The fewest moves for all N.
pub(crate) fn optimum(puzzle: Puzzle) -> Finding<Sequence> {
    Ok(proof::prove(puzzle)?.optimum().clone())
}

/// Proves `left` `relation` `right` for all indices from `from`.
pub(crate) fn always(left: &Sequence, relation: Relation, right: &Sequence, from: i64) -> Finding<()> {
    verdict(compare(&left.starting_at(from)?, relation, &right.starting_at(from)?)?, |index| index)
}

/// Proves `left = right` over a `range` such as `odd k >= 3`, all in the notation.
pub(crate) fn identity(left: &str, right: &str, range: &str) -> Finding<()> {
    let known: Vec<_> = COUNTS.iter().map(|(name, sequence)| (name.as_str(), sequence)).collect();
    for sides in Claim::parse(&format!("{left} = {right} for {range}"))?.comparisons_of(&known)? {
        verdict(compare(&sides.left, Relation::Equal, &sides.right)?, |step| sides.index(step))?;
    }
    Ok(())
}

fn verdict(verdict: Verdict, index: impl Fn(i64) -> i64) -> Finding<()> {
    match verdict {
        Verdict::Proved => Ok(()),
        Verdict::Undecided(reason) => Err(Fault::new(reason)),
        Verdict::False(refutation) => {
            let sides =
                refutation.sides.map(|(left, right)| format!(", where the sides are {left} and {right}"));
            Err(Fault::new(format!(
                "false at index {}{}",
                index(refutation.index),
                sides.unwrap_or_default()
            )))
        }
    }
}
