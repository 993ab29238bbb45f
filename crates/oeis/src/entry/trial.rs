//! Testing each statement against the entry's terms.

use mtoh_notation::resolve::Draft;
use mtoh_notation::syntax::Label;
use mtoh_recurrence::notation::Claim;
use mtoh_recurrence::{BigRational, Sequence};

use super::brackets::applied_names;
use super::doubt::ambiguity;
use super::names::Names;
use super::range::Range;
use super::statement::{Content, Statement};
use super::wording::Wording;
use super::{
    Entry, Formula, Reading, Verdict, denominators, program, relation, root_sum, series, signature,
    unmeasured,
};
use crate::encoding::excerpt;

/// A rule that fails at first must then hold this many times running to count as holding from there on.
pub(super) const CONVINCING_RUN: usize = 4;
/// The largest misalignment that is recognised as one.
const SHIFTS: [i64; 6] = [1, -1, 2, -2, 3, -3];

#[derive(Clone, Copy)]
pub(super) struct Data<'a> {
    pub offset: i64,
    pub terms: &'a [BigRational],
}

impl Data<'_> {
    /// The first index at which the sequence has a term that is not the entry's, and the two terms.
    pub fn first_difference(&self, sequence: &Sequence) -> Option<(i64, BigRational, &BigRational)> {
        let start = self.offset.max(sequence.offset());
        let ours = self.terms.iter().skip((start - self.offset) as usize);
        let theirs = sequence.terms().skip((start - sequence.offset()) as usize);
        (start..)
            .zip(theirs.zip(ours))
            .find(|(_, (theirs, ours))| theirs != *ours)
            .map(|(n, (theirs, ours))| (n, theirs, ours))
    }

    /// The k for which a(n) is the sequence's term n + k, if the terms are enough to show it.
    pub fn misalignment(&self, sequence: &Sequence) -> Option<i64> {
        let aligns = |&shift: &i64| self.first_difference(&sequence.shifted(shift)).is_none();
        // Lists and series are often numbered from 0, however late the entry starts.
        let whole = [self.offset, -self.offset].into_iter().filter(|shift| (1..100).contains(&shift.abs()));
        SHIFTS.into_iter().chain(whole).find(aligns).filter(|_| self.terms.len() > 2 * CONVINCING_RUN)
    }
}

/// What a formula says of all n, for comparing it with the others.
pub(super) enum Assertion {
    Claim(Claim),
    Terms(Sequence),
    /// A generating function, and its coefficients.
    Series(Claim, Sequence),
    /// How a program's list would go on. The program itself does not claim that.
    Listing(Sequence),
    /// A signature, which need hold only for large n.
    Eventually(Vec<BigRational>),
}

pub(super) struct Trial {
    pub formula: Formula,
    /// Absent if the terms have already refuted it.
    pub assertion: Option<Assertion>,
    pub doubt: Option<String>,
    in_name: bool,
    is_whole: bool,
}

impl Trial {
    /// What it says, if it holds for the terms. `formula` is its place in the report.
    pub fn reading(&self, formula: usize) -> Option<Reading> {
        matches!(self.formula.verdict, Verdict::Agrees | Verdict::NeedsRange).then_some(())?;
        let claim = match self.assertion.as_ref()? {
            Assertion::Claim(claim) | Assertion::Series(claim, _) => claim.tree().clone(),
            _ => return None,
        };
        Some(Reading { formula, claim, in_name: self.in_name, is_whole: self.is_whole })
    }
}

/// A verdict, its explanation, and what remains to be compared.
pub(super) type Outcome = (Verdict, String, Option<Assertion>);

pub(super) fn try_all(statements: Vec<Statement>, entry: &Entry, data: Data) -> Vec<Trial> {
    let mut names = Names::of(entry);
    // The name line comes first, wherever it stands: it may give the sequence a letter of its own.
    let (named, others): (Vec<_>, Vec<_>) = statements.into_iter().partition(|statement| statement.in_name);
    let mut trials: Vec<Trial> =
        named.iter().chain(&others).filter_map(|statement| try_one(statement, &mut names, data)).collect();
    trials.sort_by_key(|trial| trial.formula.line);
    trials
}

fn try_one(statement: &Statement, names: &mut Names, data: Data) -> Option<Trial> {
    let mut doubt = statement.doubt.clone();
    let (text, outcome) = match &statement.content {
        Content::Unread(text, reason) => (text.clone(), Err((*reason).to_owned())),
        Content::Relation(wording) => {
            (wording.shown(&statement.range), try_relation(wording, statement, names, &mut doubt, data))
        }
        Content::Series(wording) => {
            let is_partial = statement.range.has_classes() || statement.range.start() > Some(data.offset);
            doubt = doubt.or(is_partial.then(|| "its range may leave some terms out".to_owned()));
            let outcome = wording.series().and_then(|series| {
                read_as_written(&series, &mut doubt, |series| {
                    series::test(series, wording.label, statement.in_name, data)
                })
            });
            let name = if wording.label == Label::Exponential { "E.g.f." } else { "G.f." };
            (format!("{name}: {}", wording.shown(&Range::default())), outcome)
        }
        Content::Values(values) => {
            let listed = data.offset..data.offset + data.terms.len() as i64;
            let own: Vec<_> = values
                .iter()
                .filter(|(name, index, _)| names.is_own(name) && listed.contains(index))
                .collect();
            let text: Vec<_> =
                own.iter().map(|(name, index, value)| format!("{name}({index}) = {value}")).collect();
            (text.join(", "), Ok(given_values(own.iter().map(|(_, index, value)| (*index, value)), data)?))
        }
        Content::Signature(coefficients) => {
            let list: Vec<_> = coefficients.iter().map(ToString::to_string).collect();
            (format!("signature ({})", list.join(",")), Ok(signature::test(coefficients, data)))
        }
        Content::Program(wording) => {
            let outcome = program::test(wording, data);
            (wording.text.clone(), outcome)
        }
    };
    let (verdict, detail, assertion) = match (outcome, &doubt) {
        (Err(reason), _) => (Verdict::NotUnderstood, reason, None),
        (Ok((Verdict::Fails | Verdict::NeedsRange, ..)), Some(doubt)) => {
            (Verdict::NotUnderstood, doubt.clone(), None)
        }
        (Ok(outcome), _) => outcome,
    };
    let formula = Formula {
        line: statement.line,
        text,
        verdict,
        detail,
        correction: None,
        follows_from: None,
        proof: None,
    };
    Some(Trial { formula, assertion, doubt, in_name: statement.in_name, is_whole: statement.doubt.is_none() })
}

fn try_relation(
    wording: &Wording,
    statement: &Statement,
    names: &mut Names,
    doubt: &mut Option<String>,
    data: Data,
) -> Result<Outcome, String> {
    let text = &wording.text;
    if let Some(count) = root_sum::agreements(text, &statement.range, data) {
        return Ok((Verdict::Agrees, agrees(count), None));
    }
    *doubt = doubt.take().or_else(|| ambiguity(wording));
    let mut formula = wording.relation()?;
    let assumed = names.resolve(&mut formula)?;
    let outcome = read_as_written(&formula, doubt, |formula| relation::test(formula, statement, data))?;
    let Some(name) = assumed else { return Ok(outcome) };
    let is_introduced =
        statement.in_name && names.is_alone_in_name(&name) && doubt.is_none() && outcome.0 == Verdict::Agrees;
    // Another sequence may well obey the same recurrence, but not give the same terms.
    let is_explicit = wording.pieces().flat_map(applied_names).filter(|&(_, other)| other == name).count()
        == 1
        && text.starts_with(&name)
        && !text.contains(['<', '>', '≤', '≥']);
    let reason = format!("`{name}` may be another sequence");
    match (is_introduced, is_explicit) {
        (true, _) => names.add(name),
        (false, true) => *doubt = Some(reason),
        (false, false) => return Err(reason),
    }
    Ok(outcome)
}

/// The outcome of the formula as it stands, unless it fails only for want of brackets around a denominator.
fn read_as_written(
    formula: &Draft,
    doubt: &mut Option<String>,
    test: impl Fn(&Draft) -> Result<Outcome, String>,
) -> Result<Outcome, String> {
    *doubt = doubt.take().or_else(|| unmeasured::doubt(formula));
    let outcome = test(formula)?;
    let holds = |other: Draft| matches!(test(&other), Ok((Verdict::Agrees | Verdict::NeedsRange, ..)));
    if outcome.0 == Verdict::Fails && doubt.is_none() && denominators::other_readings(formula).any(holds) {
        return Err("it agrees only if factors after a `/` divide too; put them in brackets".to_owned());
    }
    Ok(outcome)
}

pub(super) fn brief(value: &BigRational) -> String {
    let text = value.to_string();
    if text.len() <= 100 { text } else { excerpt(&text) }
}

pub(super) fn agrees(count: usize) -> String {
    if count == 1 { "agrees at 1 index".to_owned() } else { format!("agrees at {count} indices") }
}

pub(super) fn untested(assertion: Assertion) -> Outcome {
    (Verdict::NotUnderstood, "the entry has too few terms to test it".to_owned(), Some(assertion))
}

/// Whether mismatches, `interrupted` by some successes and followed by a `run` of them, look like
/// irregular first terms rather than a wrong rule or one wrong term.
pub(super) fn settles(mismatches: usize, interrupted: usize, run: usize) -> bool {
    run >= CONVINCING_RUN && 2 * run >= mismatches + interrupted && interrupted <= mismatches.max(2)
}

fn given_values<'a>(values: impl Iterator<Item = (i64, &'a BigRational)>, data: Data) -> Option<Outcome> {
    let term = |index: i64| data.terms.get(usize::try_from(index.checked_sub(data.offset)?).ok()?);
    let pairs: Vec<_> = values.filter_map(|(index, value)| Some((index, value, term(index)?))).collect();
    match pairs.iter().find(|(_, value, term)| value != term) {
        Some((n, _, term)) => {
            Some((Verdict::Fails, format!("fails at n = {n}: the term is {}", brief(term)), None))
        }
        None => (!pairs.is_empty()).then(|| (Verdict::Agrees, agrees(pairs.len()), None)),
    }
}
