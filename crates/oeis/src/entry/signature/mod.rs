//! Testing a signature, which allows any number of irregular first terms.
//!
//! No finite list refutes one. It is said to fail only if it misses the last terms although they are
//! plainly regular: they obey another recurrence, or this one but for a single term.

mod reading;

use mtoh_recurrence::{BigRational, Polynomial, Sequence, guess};
use num_traits::Zero;

use super::Verdict;
use super::data::Data;
use super::outcome::{Assertion, CONVINCING_RUN, Outcome, brief, settles};
pub(super) use reading::{in_link, in_words, linked_order};

pub(super) fn test(coefficients: &[BigRational], data: Data) -> Outcome {
    // The assertion stays even after a failure: a generating function may show that it holds past the terms.
    on_terms(coefficients, data).asserting(Assertion::Eventually(coefficients.to_vec()))
}

pub(super) fn shown(coefficients: &[BigRational]) -> String {
    format!("signature ({})", coefficients.iter().map(ToString::to_string).collect::<Vec<_>>().join(","))
}

fn on_terms(coefficients: &[BigRational], data: Data) -> Outcome {
    let excess = &Polynomial::new(data.terms) * &denominator(coefficients);
    let positions = coefficients.len()..data.terms.len();
    let mismatches: Vec<usize> = positions.clone().filter(|&at| !excess.coefficient(at).is_zero()).collect();
    let (Some(&first), Some(&last)) = (mismatches.first(), mismatches.last()) else {
        return if positions.is_empty() { Outcome::untested() } else { Outcome::agrees(positions.len()) };
    };
    let (run, index) = (positions.end - last - 1, |at: usize| data.offset + at as i64);
    let interrupted = positions.len() - mismatches.len() - run;
    let given = &data.terms[first];
    let (n, term, computed) = (index(first), brief(given), brief(&(given - excess.coefficient(first))));
    let is_one_wrong_term = || {
        let trace = denominator(coefficients).scale(&excess.coefficient(first)).shifted(first);
        positions.clone().all(|at| excess.coefficient(at) == trace.coefficient(at))
    };
    // A long steady run at the end is no pattern: the numbers outside a finite set have many.
    let is_steady = |rule: &Sequence| 4 * (rule.length() - rule.order()) <= data.terms.len();
    if settles(mismatches.len(), interrupted, run) {
        return Outcome::agrees(run).and(format!(", from n = {}", index(last + 1)));
    }
    if run >= CONVINCING_RUN {
        let from = index(last + 1);
        return match is_one_wrong_term() {
            true => Outcome::new(
                Verdict::NeedsRange,
                format!(
                    "holds from n = {from}, and before n = {n}, where it gives {computed}: is the term {term} right?"
                ),
            ),
            false => Outcome::new(
                Verdict::NotUnderstood,
                format!("it holds only from n = {from}, and the terms are too few to tell if it goes on"),
            ),
        };
    }
    if positions.len() < CONVINCING_RUN {
        return Outcome::untested();
    }
    let other = guess(data.terms, data.offset, CONVINCING_RUN).ok().filter(|rule| is_steady(rule.sequence()));
    if other.is_none() && !(first - positions.start >= 2 * CONVINCING_RUN && is_one_wrong_term()) {
        return Outcome::new(
            Verdict::NotUnderstood,
            "it does not hold for the last terms, but may start to hold after them",
        );
    }
    Outcome::gives(n, &(given - excess.coefficient(first)), given)
        .corrected(other.map(|rule| shown(&rule.sequence().signature())))
}

/// 1 - c1·x - c2·x² - ...
pub(super) fn denominator(signature: &[BigRational]) -> Polynomial {
    &Polynomial::one() - &Polynomial::new(signature).shifted(1)
}
