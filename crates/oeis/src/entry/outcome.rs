//! What the test of one formula gives, and the words for it.

use mtoh_recurrence::{BigRational, Sequence};

use super::Verdict;
use crate::encoding::excerpt;

/// A rule that fails at first must then hold this many times running to count as holding from there on.
pub(super) const CONVINCING_RUN: usize = 4;

/// What a formula says of all n, for comparing it with the others.
pub(super) enum Assertion {
    Claim(mtoh_notation::Claim),
    /// A series whose coefficients are the terms, though not at their own indices.
    Terms(Sequence),
    /// How a program's list would go on. The program itself does not claim that.
    Listing(Sequence),
    /// A signature, which need hold only for large n.
    Eventually(Vec<BigRational>),
}

pub(super) struct Outcome {
    pub verdict: Verdict,
    pub detail: String,
    /// Absent if the terms have already refuted it.
    pub assertion: Option<Assertion>,
    pub correction: Option<String>,
}

impl Outcome {
    pub fn new(verdict: Verdict, detail: impl Into<String>) -> Outcome {
        Outcome { verdict, detail: detail.into(), assertion: None, correction: None }
    }

    pub fn agrees(count: usize) -> Outcome {
        let indices = if count == 1 { "index" } else { "indices" };
        Outcome::new(Verdict::Agrees, format!("agrees at {count} {indices}"))
    }

    /// The formula gives `computed` at `n`, where the entry has `term`.
    pub fn gives(n: i64, computed: &BigRational, term: &BigRational) -> Outcome {
        let (computed, term) = (brief(computed), brief(term));
        Outcome::new(Verdict::Fails, format!("fails at n = {n}: it gives {computed}, but the term is {term}"))
    }

    pub fn untested() -> Outcome {
        Outcome::new(Verdict::NotUnderstood, "too few terms are listed to test it")
    }

    pub fn asserting(self, assertion: impl Into<Option<Assertion>>) -> Outcome {
        Outcome { assertion: assertion.into(), ..self }
    }

    pub fn corrected(self, correction: impl Into<Option<String>>) -> Outcome {
        Outcome { correction: correction.into(), ..self }
    }

    /// With `remark` after its detail.
    pub fn and(self, remark: impl AsRef<str>) -> Outcome {
        Outcome { detail: self.detail + remark.as_ref(), ..self }
    }

    pub fn holds(&self) -> bool {
        matches!(self.verdict, Verdict::Agrees | Verdict::NeedsRange)
    }
}

pub(super) fn brief(value: impl ToString) -> String {
    let text = value.to_string();
    if text.len() <= 100 { text } else { excerpt(&text) }
}

/// Whether mismatches, `interrupted` by some successes and followed by a `run` of them, look like
/// irregular first terms rather than a wrong rule or one wrong term.
pub(super) fn settles(mismatches: usize, interrupted: usize, run: usize) -> bool {
    run >= CONVINCING_RUN && 2 * run >= mismatches + interrupted && interrupted <= mismatches.max(2)
}
