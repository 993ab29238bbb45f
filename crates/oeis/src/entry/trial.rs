//! Testing each statement against the entry's terms.

use mtoh_recurrence::BigRational;

use super::data::Data;
use super::formula::Tester;
use super::names::Names;
use super::outcome::{Assertion, Outcome, brief};
use super::statement::{Content, Statement};
use super::{Entry, Formula, Reading, Verdict, program, signature};

/// What it is taken to cost to read a statement, and to compare it with the others.
const STEPS_A_STATEMENT: u64 = 200_000;

pub(super) struct Trial {
    pub formula: Formula,
    /// Absent if the terms have already refuted it.
    pub assertion: Option<Assertion>,
    pub doubt: Option<String>,
    in_name: bool,
    is_whole: bool,
    /// The symbols that it explains by its own line, or by convention.
    explained: Vec<String>,
}

impl Trial {
    /// What it says, if it holds for the terms. `formula` is its place in the report.
    pub fn reading(&self, formula: usize) -> Option<Reading> {
        matches!(self.formula.verdict, Verdict::Agrees | Verdict::NeedsRange).then_some(())?;
        let Some(Assertion::Claim(claim)) = &self.assertion else { return None };
        Some(Reading { formula, claim: claim.clone(), in_name: self.in_name, is_whole: self.is_whole })
    }
}

pub(super) fn try_all(statements: Vec<Statement>, entry: &Entry, data: Data) -> Vec<Trial> {
    let mut names = Names::of(entry);
    // The name line comes first, wherever it stands: it may give the sequence a letter of its own.
    let (named, others): (Vec<_>, Vec<_>) = statements.into_iter().partition(|statement| statement.in_name);
    let mut trials: Vec<Trial> = named
        .iter()
        .chain(&others)
        .filter_map(|statement| try_one(statement, &mut names, entry, data))
        .collect();
    trials.sort_by_key(|trial| trial.formula.line);
    // What only explains a symbol of a formula on its line is part of that formula.
    let explained: Vec<(u64, String)> = trials
        .iter()
        .flat_map(|it| it.explained.iter().map(|name| (it.formula.line, format!("{name}("))))
        .collect();
    trials.retain(|Trial { formula, .. }| {
        let explains = |(line, head): &(u64, String)| *line == formula.line && formula.text.starts_with(head);
        formula.verdict != Verdict::NotUnderstood || !explained.iter().any(explains)
    });
    trials
}

fn try_one(statement: &Statement, names: &mut Names, entry: &Entry, data: Data) -> Option<Trial> {
    let mut tester = Tester::new(statement, entry, data);
    let has_work_left = data.spend(STEPS_A_STATEMENT);
    let outcome = match &statement.content {
        Content::Unread(_, reason) => Err((*reason).to_owned()),
        _ if !has_work_left => Err("the bound on work for one entry was reached before it".to_owned()),
        Content::Relation(wording) => tester.relation(wording, names),
        Content::Series(wording) => tester.series(wording),
        Content::Transform(_, transform) => transform.test(data),
        Content::Values(values) => Ok(given_values(&own_values(values, names, data))?),
        Content::Signature(coefficients) => Ok(signature::test(coefficients, data)),
        Content::Program(wording) => program::test(wording, data),
    };
    let text = match &statement.content {
        Content::Unread(text, _) | Content::Transform(text, _) => text.clone(),
        Content::Relation(wording) => wording.shown(&statement.range),
        Content::Series(wording) => wording.shown_as_series(),
        Content::Values(values) => {
            let own = own_values(values, names, data);
            own.iter()
                .map(|(name, n, value, _)| format!("{name}({n}) = {value}"))
                .collect::<Vec<_>>()
                .join(", ")
        }
        Content::Signature(coefficients) => signature::shown(coefficients),
        Content::Program(wording) => wording.text.clone(),
    };
    let Tester { doubt, explained, has_guessed, .. } = tester;
    let Outcome { verdict, detail, assertion, correction } = match (outcome, &doubt) {
        (Err(reason), _) => Outcome::new(Verdict::NotUnderstood, reason),
        (Ok(Outcome { verdict: Verdict::Fails | Verdict::NeedsRange, .. }), Some(doubt)) => {
            Outcome::new(Verdict::NotUnderstood, doubt)
        }
        (Ok(outcome), _) => outcome,
    };
    // Most names are words alone, which is no failure to understand.
    if statement.is_tentative && statement.in_name && verdict == Verdict::NotUnderstood {
        return None;
    }
    Some(Trial {
        formula: Formula {
            line: statement.line,
            text,
            verdict,
            detail,
            correction,
            follows_from: None,
            proof: None,
        },
        assertion,
        doubt,
        in_name: statement.in_name,
        is_whole: statement.doubt.is_none() && !has_guessed,
        explained: if verdict == Verdict::NotUnderstood { Vec::new() } else { explained },
    })
}

/// A name, an index, the value that a line gives there, and the entry's term.
type Value<'a> = (&'a str, i64, &'a BigRational, &'a BigRational);

fn own_values<'a>(values: &'a [(String, i64, BigRational)], names: &Names, data: Data<'a>) -> Vec<Value<'a>> {
    let own = values.iter().filter(|(name, ..)| names.is_own(name));
    own.filter_map(|(name, n, value)| Some((name.as_str(), *n, value, data.at(*n)?))).collect()
}

fn given_values(values: &[Value]) -> Option<Outcome> {
    let Some((_, n, _, term)) = values.iter().find(|(_, _, value, term)| value != term) else {
        return (!values.is_empty()).then(|| Outcome::agrees(values.len()));
    };
    let right: Vec<_> = values.iter().map(|(name, n, _, term)| format!("{name}({n}) = {term}")).collect();
    let detail = format!("fails at n = {n}: the term is {}", brief(term));
    Some(Outcome::new(Verdict::Fails, detail).corrected(right.join(", ")))
}
