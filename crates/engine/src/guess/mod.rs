//! From terms to a conjectured recurrence.

mod batch;
mod computed;
mod given;
mod holonomic;
mod miss;
mod modular;

use mtoh_closed_form::limits::MAX_ORDER;
use mtoh_oeis::Kind;
use mtoh_recurrence::{Caution, Conjecture, guess};

pub use batch::{RowFit, Tally};
pub use given::GivenTerms;
pub use holonomic::HolonomicGuess;
pub use miss::{BrokenRun, Hint, Miss};
pub use modular::ModularGuess;

use crate::{AnySequence, Engine, Input, Result};

/// How to guess.
#[derive(Clone, Copy, Debug)]
pub struct GuessRequest {
    /// The index of the first term given; by default what their source says, else 0.
    pub offset: Option<i64>,
    /// How many terms must confirm the recurrence, beyond those needed to find it.
    pub spare: usize,
    /// How many first terms to leave out; the others keep their indices.
    pub skip: usize,
}

impl Default for GuessRequest {
    fn default() -> Self {
        Self { offset: None, spare: 4, skip: 0 }
    }
}

/// The answer to a [`GuessRequest`].
#[derive(Clone, Debug)]
pub enum Guess {
    /// A recurrence gives every term.
    Fit(Fit),
    /// None does, with enough terms to spare.
    Miss(Miss),
}

/// The shortest recurrence that gives the terms. It is a conjecture, not a fact.
#[derive(Clone, Debug)]
pub struct Fit {
    /// The recurrence, and how many spare terms confirm it.
    pub conjecture: Conjecture,
    /// The reasons to doubt it.
    pub cautions: Vec<Caution>,
}

impl Fit {
    /// Whether the order is low enough for a closed form. A longer recurrence is still the answer.
    pub fn has_closed_form(&self) -> bool {
        self.conjecture.sequence().order() <= MAX_ORDER
    }
}

impl Engine<'_> {
    /// Looks for the shortest linear recurrence with constant coefficients that gives the terms.
    pub fn guess(&self, mut given: GivenTerms, request: GuessRequest) -> Result<Guess> {
        let whole = given.whole.take();
        let ((terms, first, spare), skip) = (given.chosen(request)?, request.skip);
        let own_first = given.offset().filter(|&first| given.can_start_at(first));
        let offset = first + skip as i64;
        self.checkpoint()?;
        let mut conjecture = match guess(terms, offset, spare) {
            Ok(conjecture) => conjecture,
            Err(no_fit) if given.computed.is_some() => {
                let hint = Hint::Computed { spare };
                return Ok(Guess::Miss(Miss { terms: terms.len(), ruled_out: no_fit.ruled_out(), hint }));
            }
            Err(no_fit) => return Miss::explain(terms, offset, spare, &no_fit).map(Guess::Miss),
        };
        let sequence = conjecture.sequence();
        let mut far = given.computed.iter().flatten().map(|(distance, term)| (first + distance, term));
        if let Some((index, _)) = far.find(|(index, term)| computed::contradicts(sequence, *index, term)) {
            // No other recurrence that is as short as was allowed can give the same terms.
            let ruled_out = Some((terms.len() - spare) / 2);
            let hint = Hint::BrokenFarOut { order: sequence.order(), index };
            return Ok(Guess::Miss(Miss { terms: terms.len(), ruled_out, hint }));
        }
        if let Some(whole) = whole {
            let start = own_first.ok_or(given::TOO_MANY)? + skip as i64;
            match self.confirm(&conjecture, start, whole)? {
                (confirmed, None) => {
                    conjecture = conjecture.confirmed_by(confirmed.saturating_sub(terms.len()))
                }
                (confirmed, Some(line)) => {
                    return Ok(Guess::Miss(Miss::at_line(&conjecture, confirmed, line)));
                }
            }
        }
        self.checkpoint()?;
        let mut cautions = conjecture.cautions(terms);
        cautions.retain(|caution| !(given.computed.is_some() && matches!(caution, Caution::Typo { .. })));
        Ok(Guess::Fit(Fit { cautions, conjecture }))
    }

    /// How many terms of a long b-file the conjecture gives from index `start` on, and the line of
    /// the first that it misses.
    fn confirm(&self, conjecture: &Conjecture, start: i64, whole: Input) -> Result<(usize, Option<u64>)> {
        let sequence = AnySequence::from(conjecture.sequence().with_offset(start));
        let report = self.check_bfile(whole, Some(&crate::Against::sequence(&sequence)), None)?;
        if report.findings.iter().any(|finding| matches!(finding.kind, Kind::Unreadable | Kind::Index)) {
            return Err(given::TOO_MANY);
        }
        let miss = report.findings.iter().find(|finding| finding.kind == Kind::Term);
        Ok((report.confirmed as usize, miss.map(|miss| miss.line)))
    }
}
