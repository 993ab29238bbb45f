//! Testing each statement against the entry's terms.

use mtoh_recurrence::notation::{self, Claim, Mismatch};
use mtoh_recurrence::{BigRational, Polynomial, Sequence};
use num_traits::Zero;

use super::clause::Condition;
use super::reading::{Names, ambiguity};
use super::statement::{Content, Statement};
use super::{Entry, Formula, Verdict, program};
use crate::encoding::excerpt;

/// A rule that fails at first must then hold this many times running to count as holding from there on.
const CONVINCING_RUN: usize = 4;
/// The largest misalignment that is recognised as one.
const SHIFTS: [i64; 6] = [1, -1, 2, -2, 3, -3];

#[derive(Clone, Copy)]
pub(super) struct Data<'a> {
    pub offset: i64,
    pub terms: &'a [BigRational],
}

impl Data<'_> {
    /// The first index at which the sequence has a term that is not the entry's, and the two terms.
    fn first_difference(&self, sequence: &Sequence) -> Option<(i64, BigRational, &BigRational)> {
        let start = self.offset.max(sequence.offset());
        let ours = self.terms.iter().skip((start - self.offset) as usize);
        let theirs = sequence.terms().skip((start - sequence.offset()) as usize);
        (start..)
            .zip(theirs.zip(ours))
            .find(|(_, (theirs, ours))| theirs != *ours)
            .map(|(n, (theirs, ours))| (n, theirs, ours))
    }

    /// The k for which a(n) is the sequence's term n + k, if the terms are enough to show it.
    fn misalignment(&self, sequence: &Sequence) -> Option<i64> {
        let aligns = |&shift: &i64| self.first_difference(&sequence.shifted(shift)).is_none();
        SHIFTS.into_iter().find(aligns).filter(|_| self.terms.len() > 2 * CONVINCING_RUN)
    }
}

/// What a formula says of all n, for comparing it with the others.
pub(super) enum Rule {
    Claim(Claim),
    Terms(Sequence),
    /// A signature, which need hold only for large n.
    Eventually(Vec<BigRational>),
}

pub(super) struct Trial {
    pub formula: Formula,
    /// Absent if the terms have already refuted it.
    pub rule: Option<Rule>,
    pub doubt: Option<String>,
}

/// A verdict, its explanation, and what remains to be compared.
type Outcome = (Verdict, String, Option<Rule>);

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
        Content::Relation(text) => {
            let outcome = names.resolve(text).and_then(|(claim, assumed)| {
                let outcome = relation(&claim, statement, data)?;
                match assumed {
                    Some(name) if statement.in_name && outcome.0 == Verdict::Agrees => names.add(name),
                    Some(name) => doubt = Some(format!("`{name}` may be another sequence")),
                    None => {}
                }
                Ok(outcome)
            });
            doubt = doubt.or_else(|| ambiguity(text));
            (format!("{text}{}", statement.condition), outcome)
        }
        Content::Series(text) => (format!("G.f.: {text}"), series(text, statement.in_name, data)),
        Content::Values(values) => {
            let own: Vec<_> = values.iter().filter(|(name, ..)| names.is_own(name)).collect();
            let text: Vec<_> =
                own.iter().map(|(name, index, value)| format!("{name}({index}) = {value}")).collect();
            (text.join(", "), Ok(given_values(own.iter().map(|(_, index, value)| (*index, value)), data)?))
        }
        Content::Signature(coefficients) => {
            let list: Vec<_> = coefficients.iter().map(ToString::to_string).collect();
            (format!("signature ({})", list.join(",")), Ok(signature(coefficients, data)))
        }
        Content::Program(code) => {
            let list =
                program::evaluate(code).ok_or_else(|| "only plain lists of terms are evaluated".to_owned());
            (code.clone(), list.map(|list| listing(&list.with_offset(data.offset), data)))
        }
    };
    let (verdict, detail, rule) = match (outcome, &doubt) {
        (Err(reason), _) => (Verdict::NotUnderstood, reason, None),
        (Ok((Verdict::Fails | Verdict::NeedsRange, ..)), Some(doubt)) => {
            (Verdict::NotUnderstood, doubt.clone(), None)
        }
        (Ok(outcome), _) => outcome,
    };
    Some(Trial { formula: Formula { line: statement.line, text, verdict, detail }, rule, doubt })
}

pub(super) fn brief(value: &BigRational) -> String {
    let text = value.to_string();
    if text.len() <= 100 { text } else { excerpt(&text) }
}

fn agrees(count: usize) -> String {
    if count == 1 { "agrees at 1 index".to_owned() } else { format!("agrees at {count} indices") }
}

fn untested(rule: Rule) -> Outcome {
    (Verdict::NotUnderstood, "the entry has too few terms to test it".to_owned(), Some(rule))
}

/// Whether mismatches, `interrupted` by some successes and followed by a `run` of them, look like
/// irregular first terms rather than a wrong rule or one wrong term.
fn settles(mismatches: usize, interrupted: usize, run: usize) -> bool {
    run >= CONVINCING_RUN && 2 * run >= mismatches + interrupted && interrupted <= mismatches.max(2)
}

fn relation(text: &str, statement: &Statement, data: Data) -> Result<Outcome, String> {
    let test = |condition: &Condition| {
        let claim = Claim::parse(&format!("{text}{condition}")).map_err(|error| error.to_string())?;
        let trial = claim.test(data.offset, data.terms).map_err(|error| error.to_string())?;
        Ok::<_, String>((claim, trial))
    };
    let (claim, trial) = test(&statement.condition)?;
    let (Some(Mismatch { n, left, right, .. }), Some(last)) =
        (trial.mismatches.first(), trial.mismatches.last())
    else {
        let rule = Rule::Claim(claim);
        return Ok(if trial.tested == 0 {
            untested(rule)
        } else {
            (Verdict::Agrees, agrees(trial.tested), Some(rule))
        });
    };
    let failure =
        format!("fails at n = {n}: the left side is {}, the right side {}", brief(left), brief(right));
    let later = trial.holds_from.and_then(|from| {
        Some((from, test(&Condition { from: Some(from), ..statement.condition.clone() }).ok()?))
    });
    let fails = || (Verdict::Fails, format!("{failure}{}", other_offset(&claim, data)), None);
    let Some((from, (claim, later))) = later else { return Ok(fails()) };
    let (mismatches, run) = (trial.mismatches.len(), later.tested);
    let interrupted = trial.tested.saturating_sub(mismatches + run);
    Ok(if statement.given_until.is_some_and(|given| last.n <= given) {
        (Verdict::Agrees, agrees(run), Some(Rule::Claim(claim)))
    } else if statement.condition.from.is_none() && settles(mismatches, interrupted, run) {
        let detail = format!("states no range, and holds only from n = {from}; it is false at n = {n}");
        (Verdict::NeedsRange, detail, Some(Rule::Claim(claim)))
    } else if run >= CONVINCING_RUN {
        (Verdict::Fails, format!("{failure}; it holds from n = {from}"), None)
    } else {
        fails()
    })
}

/// Formulas outlive changes of offset, so one that fails may be right for another.
fn other_offset(claim: &Claim, data: Data) -> String {
    let holds = |&offset: &i64| {
        let trial = claim.test(offset, data.terms);
        trial.is_ok_and(|trial| trial.mismatches.is_empty() && trial.tested > CONVINCING_RUN)
    };
    let offset = [data.offset + 1, data.offset - 1].into_iter().find(holds);
    offset.map(|offset| format!("; it would hold with offset {offset}")).unwrap_or_default()
}

fn series(text: &str, in_name: bool, data: Data) -> Result<Outcome, String> {
    let text = format!("G.f.: {text}");
    let claim = Claim::parse(&text).map_err(|error| error.to_string())?;
    let trial = claim.test(data.offset, data.terms).map_err(|error| error.to_string())?;
    let defined = || claim.define(data.offset, data.terms).ok().map(Rule::Terms);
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
    let whole = notation::parse(&text).ok().map(|definition| definition.sequence().clone());
    // A name may say "Expansion of" for the bare list of coefficients, whatever the offset.
    let listed = whole.as_ref().filter(|_| in_name).map(|whole| whole.with_offset(data.offset));
    if let Some(listed) = listed.filter(|listed| data.first_difference(listed).is_none()) {
        return Ok((Verdict::Agrees, agrees(data.terms.len()), Some(Rule::Terms(listed))));
    }
    let remedy = match whole.and_then(|whole| data.misalignment(&whole)) {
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

/// A signature allows any number of irregular first terms, so only the last terms can refute it.
fn signature(coefficients: &[BigRational], data: Data) -> Outcome {
    let excess = &Polynomial::new(data.terms) * &denominator(coefficients);
    let positions = coefficients.len()..data.terms.len();
    let mismatches: Vec<usize> = positions.clone().filter(|&at| !excess.coefficient(at).is_zero()).collect();
    let rule = Rule::Eventually(coefficients.to_vec());
    let (Some(&first), Some(&last)) = (mismatches.first(), mismatches.last()) else {
        return if positions.is_empty() {
            untested(rule)
        } else {
            (Verdict::Agrees, agrees(positions.len()), Some(rule))
        };
    };
    let (run, index) = (positions.end - last - 1, |at: usize| data.offset + at as i64);
    let interrupted = positions.len() - mismatches.len() - run;
    let given = &data.terms[first];
    let (n, term, computed) = (index(first), brief(given), brief(&(given - excess.coefficient(first))));
    let is_one_wrong_term = || {
        let trace = denominator(coefficients).scale(&excess.coefficient(first)).shifted(first);
        positions.clone().all(|at| excess.coefficient(at) == trace.coefficient(at))
    };
    if settles(mismatches.len(), interrupted, run) {
        (Verdict::Agrees, format!("{}, from n = {}", agrees(run), index(last + 1)), Some(rule))
    } else if run >= CONVINCING_RUN && is_one_wrong_term() {
        let detail = format!(
            "holds from n = {}, and before n = {n}, where it gives {computed}: is the term {term} right?",
            index(last + 1)
        );
        (Verdict::NeedsRange, detail, Some(rule))
    } else if run >= CONVINCING_RUN {
        let detail = format!(
            "it holds only from n = {}, and the terms are too few to tell if it goes on",
            index(last + 1)
        );
        (Verdict::NotUnderstood, detail, Some(rule))
    } else if positions.len() < CONVINCING_RUN {
        untested(rule)
    } else {
        // The rule stays: a generating function may yet show that it holds past these terms.
        (Verdict::Fails, format!("fails at n = {n}: it gives {computed}, but the term is {term}"), Some(rule))
    }
}

/// 1 - c1·x - c2·x² - ...
pub(super) fn denominator(signature: &[BigRational]) -> Polynomial {
    &Polynomial::one() - &Polynomial::new(signature).shifted(1)
}

fn listing(list: &Sequence, data: Data) -> Outcome {
    let Some((n, theirs, ours)) = data.first_difference(list) else {
        return (Verdict::Agrees, agrees(data.terms.len()), Some(Rule::Terms(list.clone())));
    };
    match data.misalignment(list) {
        Some(shift) => {
            let detail = format!(
                "gives the right terms, but starts at n = {}, not {}",
                data.offset - shift,
                data.offset
            );
            (Verdict::NeedsRange, detail, Some(Rule::Terms(list.shifted(shift))))
        }
        None => (
            Verdict::Fails,
            format!("fails at n = {n}: it gives {}, but the term is {}", brief(&theirs), brief(ours)),
            None,
        ),
    }
}
