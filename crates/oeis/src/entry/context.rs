//! What the lines and sentences around a formula say of it: a range, or a reason for doubt.

use mtoh_notation::without_credits;

use super::Field;
use super::brackets::applied_names;
use super::clause::{Clause, clauses, sentences};
use super::range::Range;
use super::statement::LINE_LIMIT;
use super::transform::Transform;
use crate::encoding::excerpt;

/// Words anywhere on a line that say that its formula is not, or not quite, about these terms.
#[rustfmt::skip]
const CAVEATS: &[&str] = &[
    "offset", "signed", "absolute", "approx", "asympt", "apart from", "omit", "prefix", "prepend", "ignor", "wrong",
    "false", "incorrect", "fails", "large", "shift", "indexing", "counterexample",
];
/// Words with which prose sets the scene for what follows it.
#[rustfmt::skip]
const PREMISES: &[&str] = &[
    "for", "if", "iff", "when", "let", "with", "of", "define", "suppose", "assume", "assuming", "consider", "given",
    "put", "set", "take", "write", "case", "general", "generally",
];
/// Words with which prose goes on to qualify what came before it.
#[rustfmt::skip]
const SEQUELS: &[&str] = &[
    "where", "with", "except", "unless", "if", "when", "otherwise", "else", "here", "but", "only", "provided", "holds",
    "valid", "true", "exception", "exceptions",
];

#[derive(Clone, Default)]
pub(super) struct Context {
    pub range: Range,
    pub doubt: Option<String>,
}

/// The lines that are no headings, each with its context. A heading such as `For n > 0:` surely
/// governs its block or its next line, and may govern all lines down to the next credit.
pub(super) fn of_lines(fields: &[Field]) -> Vec<(&Field, Context)> {
    let mut lines = Vec::new();
    let (mut context, mut in_block) = (Context::default(), false);
    let (mut lingering, mut run_on) = (None, None);
    let in_sentences = unread_in_same_sentence(fields);
    for (at, field) in fields.iter().enumerate() {
        let lower = field.text.to_lowercase();
        let text = without_credits(if field.text.len() > LINE_LIMIT { "" } else { &field.text });
        let depends = Some(format!("it depends on line {}", field.line));
        if lower.contains("(start)") {
            (in_block, lingering, run_on) = (true, None, None);
        }
        if let Some(heading) = heading(field, &text) {
            let restricts = heading.doubt.is_some() || heading.range.has_classes();
            lingering = depends.filter(|_| restricts).or(lingering);
            (context, run_on) = (heading, None);
            continue;
        }
        // A line with no full stop may be the first half of a formula.
        let is_open = text == field.text && !text.ends_with(['.', ';', ',']);
        let next =
            fields.get(at + 1).filter(|next| continues(&next.text) || is_open && is_fragment(&next.text));
        let goes_on = next.map(|next| format!("it may go on in line {}", next.line));
        let inherited = lingering.clone().filter(|_| !context.range.has_classes());
        let doubt = context.doubt.clone().or(goes_on).or(run_on.take()).or(inherited);
        let doubt = doubt.or(in_sentences[at]
            .map(|line| format!("its sentence takes in line {line}, which was not understood")));
        lines.push((field, Context { doubt, ..context.clone() }));

        let is_signed = text != field.text && !in_block || lower.contains("(end)");
        in_block &= !lower.contains("(end)");
        if is_signed {
            lingering = None;
        } else if in_block && caveat(&lower).is_some() || text.ends_with(':') {
            lingering = depends;
        } else if !text.ends_with('.') && sentences(&text).last().is_some_and(|last| sets_scene(last))
            || names_helper(&text)
        {
            run_on = depends;
        }
        if !in_block && !field.text.ends_with([',', ';']) {
            context = Context::default();
        }
    }
    lines
}

/// Lines that end in commas make one sentence, often a list of cases. For each line, another of its
/// sentence that has unknown words.
fn unread_in_same_sentence(fields: &[Field]) -> Vec<Option<u64>> {
    let has_unread = |field: &&Field| {
        field.text.len() > LINE_LIMIT
            || unread(without_credits(&field.text).trim_end_matches([',', '.'])).next().is_some()
    };
    let each = |lines: &[Field]| {
        vec![lines.iter().filter(|_| lines.len() > 1).find(has_unread).map(|field| field.line); lines.len()]
    };
    fields.split_inclusive(|field| !field.text.ends_with(',')).flat_map(each).collect()
}

/// What a line says of those below it, if it only introduces them. `text` is without credits.
fn heading(field: &Field, text: &str) -> Option<Context> {
    let introduces = text.ends_with([':', ',']) || field.text.to_lowercase().ends_with("(start)");
    let clauses = clauses(text.trim_end_matches([':', ',', '.']));
    let has_formula = clauses
        .iter()
        .any(|clause| matches!(clause, Clause::Relation(_) | Clause::Series(..) | Clause::Values(..)));
    if !introduces || has_formula {
        return None;
    }
    let mut context = Context::default();
    let restricts = has_word(text, PREMISES) || caveat(&text.to_lowercase()).is_some();
    for clause in clauses {
        match clause {
            Clause::Range(range) if !range.has_condition() => context.range = range.or(&context.range),
            _ if restricts => context.doubt = Some(format!("it depends on line {}", field.line)),
            _ => {}
        }
    }
    Some(context)
}

/// Why the other sentences of its line may change the meaning of the one at `at`.
pub(super) fn of_sentence(sentences: &[&str], at: usize) -> Option<String> {
    let is_range = |sentence: &str| matches!(clauses(sentence)[..], [Clause::Range(_)]);
    let qualifies = |sentence: &str| {
        is_range(sentence)
            || sentence.starts_with(['+', '-', '*', '/']) && sentence.contains('(')
            || unread(sentence).next().is_some()
                && !opens_own_case(sentence)
                && Transform::read(sentence).is_none()
    };
    let before = sentences[..at]
        .iter()
        .rev()
        .take(NEIGHBOURS)
        .find(|other| sets_scene(other) || changes_subject(other));
    let other = before.or(sentences.get(at + 1).filter(|next| qualifies(next)))?;
    Some(format!("it may depend on `{}`", excerpt(other)))
}

/// How many sentences back a premise is looked for, so that a long line stays cheap.
const NEIGHBOURS: usize = 8;

/// `If n is prime, a(n) = 2` has its condition for itself.
fn opens_own_case(sentence: &str) -> bool {
    sentence.starts_with("If ") && sentence.contains("a(")
}

/// After a sentence that is about neither a(n) nor a generating function, `the g.f.` may be another's.
fn changes_subject(sentence: &str) -> bool {
    let is_on_topic =
        applied_names(sentence).find(|(_, name)| name.len() == 1).is_some_and(|(_, name)| name == "a")
            || sentence.to_lowercase().contains("g.f");
    !is_on_topic && !clauses(sentence).is_empty()
}

fn sets_scene(sentence: &str) -> bool {
    unread(sentence).any(|text| has_word(&text, PREMISES))
}

fn unread(sentence: &str) -> impl Iterator<Item = String> {
    clauses(sentence).into_iter().filter_map(|clause| match clause {
        Clause::Unknown { text, .. } => Some(text),
        // A condition may govern more than its own sentence.
        Clause::Range(range) if range.has_condition() => Some(range.to_string()),
        Clause::Relation(sides) if has_word(&sides[0], PREMISES) => sides.into_iter().next(),
        _ => None,
    })
}

fn has_word(text: &str, words: &[&str]) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word.to_lowercase().as_str()))
}

fn is_fragment(line: &str) -> bool {
    line.contains("+=")
        || !line.contains(['=', ':', '~'])
            && line.contains(['+', '-', '*', '/'])
            && without_credits(line.get(..LINE_LIMIT).unwrap_or(line)).contains(char::is_alphanumeric)
}

fn continues(next_line: &str) -> bool {
    let first = next_line.split([' ', ',']).next().unwrap_or_default();
    SEQUELS.contains(&first) || ["Otherwise", "Here", "Except"].contains(&first)
}

pub(super) fn caveat(lower_case: &str) -> Option<&'static str> {
    CAVEATS.iter().copied().find(|word| lower_case.contains(word))
}

/// Whether the line brings in a second sequence by a letter, whose generating function the next line may give.
fn names_helper(line: &str) -> bool {
    line.contains(" with ")
        && applied_names(line).any(|(_, name)| name.len() == 1 && name != "a" && name != "n")
}
