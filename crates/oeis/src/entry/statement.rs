//! Finding what an entry's lines state, each statement with its range and any reason for doubt.
//!
//! The lines are prose, so a reading can be wrong. Whatever stands beside a formula and is not
//! understood is recorded as a doubt: such a formula can still agree, but is never said to fail.

use mtoh_notation::without_credits;
use mtoh_recurrence::BigRational;

use super::clause::sentences;
use super::context::{self, Context, caveat};
use super::range::Range;
use super::sentence::in_sentence;
use super::transform::Transform;
use super::wording::Wording;
use super::{Entry, Field, doubt, program, signature};
use crate::encoding::excerpt;

/// Longer lines are not searched; the OEIS's longest formulas have a few thousand characters.
pub(super) const LINE_LIMIT: usize = 20_000;
pub(super) struct Statement {
    pub line: u64,
    pub content: Content,
    pub range: Range,
    /// Why a failure could be a misreading.
    pub doubt: Option<String>,
    /// The last index to which the same line gives a value of its own.
    pub given_until: Option<i64>,
    pub in_name: bool,
    /// Whether it is only perhaps about the terms, as a bare expression is.
    pub is_tentative: bool,
    /// The offset that its line says it is meant for.
    pub offset: Option<i64>,
}

pub(super) enum Content {
    /// An identity or an inequality.
    Relation(Wording),
    Series(Wording),
    /// The sentence, and what it says.
    Transform(String, Transform),
    Values(Vec<(String, i64, BigRational)>),
    Signature(Vec<BigRational>),
    /// Mathematica that lists the terms.
    Program(Wording),
    /// The text, and why nothing could be made of it.
    Unread(String, &'static str),
}

impl Statement {
    pub fn plain(line: u64, content: Content) -> Statement {
        Statement {
            line,
            content,
            range: Range::default(),
            doubt: None,
            given_until: None,
            in_name: false,
            is_tentative: false,
            offset: None,
        }
    }
}

pub(super) fn find_all(entry: &Entry) -> Vec<Statement> {
    let mut statements: Vec<Statement> = entry.fields('N').flat_map(in_name).collect();
    statements.extend(entry.fields('H').filter_map(signature::in_link));
    statements.extend(in_formulas(&unwrapped(entry.fields('F'))));
    statements.extend(program::in_mathematica(&entry.fields('t').collect::<Vec<_>>(), entry.id()));

    for statement in &mut statements {
        statement.doubt = statement.doubt.take().or_else(|| doubt::in_entry(statement, entry));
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
            let ends_open = text.ends_with(['+', '-', '*', '/', '=']) && !text.ends_with(". -");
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
    let in_context = |(field, context): (&Field, Context)| in_line(field, &context);
    context::of_lines(fields).into_iter().flat_map(in_context).collect()
}

fn in_line(field: &Field, context: &Context) -> Vec<Statement> {
    if field.text.len() > LINE_LIMIT {
        return vec![Statement::plain(
            field.line,
            Content::Unread(excerpt(&field.text), "the line is too long"),
        )];
    }
    let text = without_credits(&field.text);
    let mut statements = Vec::new();
    let sentences = sentences(&text);
    for (at, &sentence) in sentences.iter().enumerate() {
        if let Some(signature) = signature::in_words(field.line, sentence) {
            statements.push(signature);
            continue;
        }
        if sentence.starts_with("LinearRecurrence[") {
            statements.push(Statement::plain(field.line, Content::Program(sentence.to_owned().into())));
            continue;
        }
        if let Some(transform) = Transform::read(sentence) {
            let statement = Statement::plain(field.line, Content::Transform(sentence.to_owned(), transform));
            statements.push(Statement { is_tentative: true, ..statement });
            continue;
        }
        let mut found = in_sentence(field, sentence);
        if !found.is_empty() {
            let beside = context::of_sentence(&sentences, at);
            found
                .iter_mut()
                .for_each(|statement| statement.doubt = statement.doubt.take().or(beside.clone()));
        }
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
            "only a generating function of the terms themselves is tested"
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
        statement.range = statement.range.or(&context.range);
        statement.doubt = statement.doubt.take().or(caveat.clone()).or(context.doubt.clone());
        (statement.given_until, statement.offset) = (given_until, stated_offset(&text));
        statement.in_name = field.tag == 'N';
    }
    statements
}

/// The number in `with offset 1`, `(offset=0)` or `an offset of 1`.
fn stated_offset(line: &str) -> Option<i64> {
    let after = line.split_once("ffset")?.1.trim_start_matches([' ', '=', ':']);
    let after =
        ["of ", "is ", "were ", "was "].iter().find_map(|word| after.strip_prefix(word)).unwrap_or(after);
    after.split(|c: char| !c.is_ascii_digit() && c != '-').next()?.parse::<i8>().ok().map(i64::from)
}
