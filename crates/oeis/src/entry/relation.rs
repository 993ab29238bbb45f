//! Testing an identity or an inequality against the entry's terms.

use mtoh_notation::direct::Number;
use mtoh_notation::resolve::Draft;
use mtoh_notation::syntax::Modular;

use super::Verdict;
use super::comparison::{Mismatch, compare, holds_on_grid};
use super::data::Data;
use super::outcome::{Assertion, CONVINCING_RUN, Outcome, brief, settles};
use super::range::Range;
use super::statement::Statement;
use super::wording::{Wording, cause};

/// A rule that meets fewer indices, as `a(-n) = a(n)` does, speaks mostly of terms that are not listed.
const FEWEST_TESTS: usize = 3;

pub(super) fn test(
    formula: &Draft,
    wording: &Wording,
    statement: &Statement,
    data: Data,
) -> Result<Outcome, String> {
    let claim_within = |range: &Range| range.applied_to(formula).and_then(|it| it.claim()).map_err(cause);
    let claim = claim_within(&statement.range)?;
    if !claim.series.is_empty() {
        return Err("it is no formula for a(n)".to_owned());
    }
    if let [only] = &claim.statements[..]
        && only.letters().is_ok_and(|letters| letters.len() > 1)
    {
        let count =
            holds_on_grid(only, data).ok_or("it has several variables, whose ranges are not known")?;
        return Ok(Outcome::new(Verdict::Agrees, format!("agrees at {count} points")));
    }
    let compared = compare(&claim, data)?;
    let tested = compared.indices.len();
    let has_index = formula.statements().iter().any(|it| !it.variables().is_empty());
    if tested == 0 || tested < FEWEST_TESTS && has_index {
        return Ok(
            Outcome::untested().asserting(compared.mismatches.is_empty().then_some(Assertion::Claim(claim)))
        );
    }
    let starting_at = |from: i64| claim_within(&statement.range.starting_at(from)).map(Assertion::Claim);
    let Some(last) = compared.mismatches.last() else {
        return Ok(match compared.undefined_at {
            Some(n) => Outcome::agrees(tested)
                .and(format!(", though it has no value at n = {n}"))
                .asserting(starting_at(n + 1).ok()),
            None => Outcome::agrees(tested).asserting(Assertion::Claim(claim)),
        });
    };
    let certain = || compared.mismatches.iter().filter(|mismatch| !mismatch.rests_on_convention);
    let is_given = |n: i64| statement.given_until.is_some_and(|given| n <= given);
    let Some(Mismatch { n, left, right, .. }) = certain().find(|it| !is_given(it.n)).or(certain().next())
    else {
        return Err("it has a function of a negative number, where definitions differ".to_owned());
    };
    let (left, right) = (brief(left), brief(right));
    let is_congruence = claim.statements.iter().all(|statement| statement.modular == Modular::Yes);
    let is = if is_congruence { "leaves" } else { "is" };
    let fails = Outcome::new(
        Verdict::Fails,
        format!("fails at n = {n}: the left side {is} {left}, the right side {right}"),
    );
    let [from, ..] = *compared.run() else {
        let is_cut = compared.mismatches.len() == 1
            && tested > 2 * CONVINCING_RUN
            && is_cut_short(&last.left, &last.right);
        return if is_cut {
            Err("it misses only the last term, which may be cut short".to_owned())
        } else {
            Ok(fails)
        };
    };
    let (mismatches, run) = (compared.mismatches.len(), compared.run().len());
    let interrupted = tested.saturating_sub(mismatches + run);
    let letter = claim.statements.iter().find_map(|it| it.index_variable().ok()?).unwrap_or("n");
    let ranged = wording.shown(&statement.range.starting_at(from).of(letter));
    Ok(if is_given(last.n) && run < FEWEST_TESTS {
        Outcome::untested().asserting(starting_at(from)?)
    } else if is_given(last.n) {
        Outcome::agrees(run).asserting(starting_at(from)?)
    } else if statement.range.start().is_none() && settles(mismatches, interrupted, run) {
        let detail = format!("states no range, and holds only from n = {from}; it is false at n = {n}");
        Outcome::new(Verdict::NeedsRange, detail).asserting(starting_at(from)?).corrected(ranged)
    } else if settles(mismatches, interrupted, run) {
        fails.and(format!("; it holds from n = {from}")).corrected(ranged)
    } else if run >= CONVINCING_RUN && mismatches <= 2 {
        fails.and(format!("; it holds from n = {from}"))
    } else {
        fails
    })
}

/// Whether one number is about the first digits of the other.
fn is_cut_short(left: &Number, right: &Number) -> bool {
    let [left, right] = [left, right].map(Number::to_string);
    let shared = left.bytes().zip(right.bytes()).take_while(|(a, b)| a == b).count();
    left.len() != right.len() && shared >= 3
}
