//! Finding what an entry's lines state, each statement with its range and any reason for doubt.
//!
//! The lines are prose, so a reading can be wrong. Whatever stands beside a formula and is not
//! understood is recorded as a doubt: such a formula can still agree, but is never said to fail.

use mtoh_recurrence::BigRational;

use super::clause::{Clause, Condition, clauses, sentences};
use super::sentence::in_sentence;
use super::{Entry, Field, credits, program};
use crate::encoding::excerpt;

/// Longer lines are not searched; the OEIS's longest formulas have a few thousand characters.
pub(super) const LINE_LIMIT: usize = 20_000;
/// Words anywhere on a line that say that its formula is not, or not quite, about these terms.
const CAVEATS: &[&str] = &[
    "offset",
    "signed",
    "absolute",
    "approx",
    "asympt",
    "apart from",
    "omit",
    "prefix",
    "prepend",
    "ignor",
    "wrong",
    "false",
    "incorrect",
    "fails",
    "large",
];

pub(super) struct Statement {
    pub line: u64,
    pub content: Content,
    pub condition: Condition,
    /// Why a failure could be a misreading.
    pub doubt: Option<String>,
    /// The last index to which the same line gives a value of its own.
    pub given_until: Option<i64>,
    pub in_name: bool,
}

pub(super) enum Content {
    /// An identity or an inequality.
    Relation(String),
    Series(String),
    Values(Vec<(String, i64, BigRational)>),
    Signature(Vec<BigRational>),
    /// Mathematica that lists the terms.
    Program(String),
    /// The text, and why nothing could be made of it.
    Unread(String, &'static str),
}

impl Statement {
    pub fn plain(line: u64, content: Content) -> Statement {
        Statement {
            line,
            content,
            condition: Condition::default(),
            doubt: None,
            given_until: None,
            in_name: false,
        }
    }
}

/// What a heading such as `For n > 0:` says of the lines below it.
#[derive(Clone, Default)]
struct Context {
    condition: Condition,
    doubt: Option<String>,
}

pub(super) fn find_all(entry: &Entry) -> Vec<Statement> {
    let mut statements: Vec<Statement> = entry.fields('N').flat_map(in_name).collect();
    statements.extend(entry.fields('H').filter_map(program::signature_link));
    statements.extend(in_formulas(&unwrapped(entry.fields('F'))));
    statements.extend(program::in_mathematica(&entry.fields('t').collect::<Vec<_>>()));

    let mut keywords = entry.fields('K').flat_map(|field| field.text.split(',')).map(str::trim);
    if let Some(keyword) = keywords.find(|keyword| ["tabl", "tabf", "frac", "cons", "cofr"].contains(keyword))
    {
        // Only `a(n)` surely means the terms as listed.
        for statement in
            statements.iter_mut().filter(|statement| matches!(statement.content, Content::Series(_)))
        {
            statement.doubt.get_or_insert(format!(
                "with keyword {keyword} it may describe something other than the terms"
            ));
        }
    }
    statements.sort_by_key(|statement| statement.line);
    statements
}

fn in_name(field: &Field) -> Vec<Statement> {
    let mut statements = in_line(field, &Context::default());
    // Most names are words alone, which is no failure to understand.
    statements.retain(|statement| !matches!(statement.content, Content::Unread(..)));
    statements
}

/// Joins the lines of a formula that was broken inside a bracket or at an operator.
fn unwrapped<'a>(fields: impl Iterator<Item = &'a Field>) -> Vec<Field> {
    let mut joined: Vec<Field> = Vec::new();
    for field in fields {
        let is_broken = |text: &str| {
            let ends_open = text.ends_with(['+', '-', '*', '/', '=']);
            let goes_on = ["+", "- ", "*", "/"].iter().any(|start| field.text.starts_with(start))
                && !text.ends_with(['.', ':']);
            let in_bracket =
                text.matches('(').count() > text.matches(')').count() && !field.text.contains(['=', ':']);
            text.len() <= LINE_LIMIT && (ends_open || goes_on || in_bracket)
        };
        match joined.last_mut() {
            Some(previous) if is_broken(&previous.text) => previous.text.extend([" ", &field.text]),
            _ => joined.push(field.clone()),
        }
    }
    joined
}

fn in_formulas(fields: &[Field]) -> Vec<Statement> {
    let mut statements = Vec::new();
    let (mut context, mut in_block) = (Context::default(), false);
    for (at, field) in fields.iter().enumerate() {
        let lower = field.text.to_lowercase();
        in_block |= lower.contains("(start)");
        if let Some(heading) = heading(field) {
            context = heading;
            continue;
        }
        let mut own = context.clone();
        if let Some(next) = fields.get(at + 1).filter(|next| continues(&next.text)) {
            own.doubt.get_or_insert(format!("it may go on in line {}", next.line));
        }
        statements.extend(in_line(field, &own));
        in_block &= !lower.contains("(end)");
        if !in_block && !field.text.ends_with([',', ';']) {
            context = Context::default();
        }
    }
    statements
}

/// A line that only introduces the lines below it.
fn heading(field: &Field) -> Option<Context> {
    let text = credits::strip(field.text.get(..LINE_LIMIT).map_or(&field.text, |_| ""));
    let lower = text.to_lowercase();
    let introduces = text.ends_with([':', ',']) || field.text.to_lowercase().ends_with("(start)");
    let clauses = clauses(text.trim_end_matches([':', ',', '.']));
    let has_formula = clauses
        .iter()
        .any(|clause| matches!(clause, Clause::Relation(_) | Clause::Series(_) | Clause::Values(..)));
    if !introduces || has_formula {
        return None;
    }
    let mut context = Context::default();
    let mut words = lower.split(|c: char| !c.is_alphabetic());
    let restricts = words.any(|word| ["for", "if", "when", "let", "with", "of"].contains(&word))
        || caveat(&lower).is_some();
    for clause in clauses {
        match clause {
            Clause::Condition(condition) => context.condition = condition.or(&context.condition),
            _ if restricts => context.doubt = Some(format!("it depends on line {}", field.line)),
            _ => {}
        }
    }
    Some(context)
}

fn continues(next_line: &str) -> bool {
    ["where ", "with ", "except ", "unless ", "if "].iter().any(|start| next_line.starts_with(start))
}

fn caveat(lower_case: &str) -> Option<&'static str> {
    CAVEATS.iter().copied().find(|word| lower_case.contains(word))
}

fn in_line(field: &Field, context: &Context) -> Vec<Statement> {
    if field.text.len() > LINE_LIMIT {
        return vec![Statement::plain(
            field.line,
            Content::Unread(excerpt(&field.text), "the line is too long"),
        )];
    }
    let text = credits::strip(&field.text);
    let mut statements = Vec::new();
    for sentence in sentences(&text) {
        if sentence.starts_with("LinearRecurrence[") {
            statements.push(Statement::plain(field.line, Content::Program(sentence.to_owned())));
            continue;
        }
        let found = in_sentence(field, sentence);
        if found.is_empty() && sentence.contains('=') {
            statements.push(Statement::plain(
                field.line,
                Content::Unread(sentence.to_owned(), "it is no formula for a(n)"),
            ));
        }
        statements.extend(found);
    }
    if statements.is_empty() && text.contains(char::is_alphanumeric) {
        let reason = if text.to_lowercase().contains("g.f") {
            "only the ordinary generating function of the terms themselves is tested"
        } else {
            "it is no formula for a(n)"
        };
        return vec![Statement::plain(field.line, Content::Unread(text, reason))];
    }
    let given = statements.iter().filter_map(|statement| match &statement.content {
        Content::Values(values) => values.iter().map(|&(_, index, _)| index).max(),
        _ => None,
    });
    let given_until = given.max();
    let caveat = caveat(&field.text.to_lowercase()).map(|word| format!("the line says `{word}`"));
    for statement in &mut statements {
        statement.condition = statement.condition.clone().or(&context.condition);
        statement.doubt = statement.doubt.take().or(caveat.clone()).or(context.doubt.clone());
        statement.given_until = given_until;
        statement.in_name = field.tag == 'N';
    }
    statements
}
