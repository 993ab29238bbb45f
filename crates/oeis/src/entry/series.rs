//! Testing a generating function against the entry's terms.

use mtoh_notation::resolve::{self, Draft};
use mtoh_notation::syntax::Label;
use mtoh_recurrence::Sequence;
use mtoh_recurrence::notation::{Definition, Mismatch};

use super::Verdict;
use super::trial::{Assertion, Data, Outcome, agrees, brief};
use super::wording::claim_of;

pub(super) fn test(series: &Draft, label: Label, in_name: bool, data: Data) -> Result<Outcome, String> {
    let claim = claim_of(series)?;
    let trial = claim.test(data.offset, data.terms).map_err(|error| error.to_string())?;
    let defined =
        || claim.define(data.offset, data.terms).ok().map(|terms| Assertion::Series(claim.clone(), terms));
    let Some(first) = trial.mismatches.first() else {
        return Ok((Verdict::Agrees, agrees(data.terms.len()), defined()));
    };
    let Some(Mismatch { n, left, right, .. }) =
        trial.mismatches.iter().find(|mismatch| mismatch.n >= data.offset)
    else {
        let detail =
            format!("holds from n = {}, but has a term in x^{} too, before the offset", data.offset, first.n);
        return Ok((Verdict::NeedsRange, detail, defined()));
    };
    let whole = coefficients(series);
    // A name may say "Expansion of" for the bare list of coefficients, whatever the offset.
    let listed = whole.as_ref().filter(|_| in_name).map(|whole| whole.with_offset(data.offset));
    if let Some(listed) = listed.filter(|listed| data.first_difference(listed).is_none()) {
        return Ok((Verdict::Agrees, agrees(data.terms.len()), Some(Assertion::Terms(listed))));
    }
    let is_spaced = |step: i64| {
        let spaced = whole.as_ref().and_then(|whole| whole.subsequence(step, 0).ok());
        let lies_between = |shift| whole.as_ref().and_then(|whole| whole.subsequence(step, shift).ok());
        spaced.is_some_and(|spaced| data.first_difference(&spaced).is_none())
            && (1..step).all(|shift| lies_between(shift).is_some_and(|between| between.is_zero()))
    };
    if let Some(step) = (2..=4).find(|&step| is_spaced(step)) {
        return Err(format!("it gives a(n) as the coefficient of x^({step}*n), which may be meant"));
    }
    let remedy = match whole.and_then(|whole| data.misalignment(&whole)) {
        // No factor shifts this kind, so entries often give it for another offset.
        Some(_) if label == Label::Exponential => {
            return Err("it gives the terms at another offset, which may be meant".to_owned());
        }
        Some(-1) => "; it is shifted, and lacks a factor x".to_owned(),
        Some(shift) => format!("; it is shifted, and lacks a factor x^{}", -shift),
        None => String::new(),
    };
    Ok((
        Verdict::Fails,
        format!("fails at n = {n}: it gives {}, but the term is {}{remedy}", brief(right), brief(left)),
        None,
    ))
}

/// All coefficients of a rational generating function, whatever the entry's offset.
pub(super) fn coefficients(series: &Draft) -> Option<Sequence> {
    let tree = resolve::Definition::Series(series.claim().ok()?.series.pop()?);
    Some(Definition::from_tree(&tree, None).ok()?.sequence().clone())
}
