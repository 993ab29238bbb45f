//! Telling what kind of clause a piece of a sentence is.

use mtoh_notation::syntax::Label;

use super::{Clause, JOINTS, SERIES_NAMES, SERIES_VARIABLES};
use crate::entry::brackets::{applied_names, is_applied, last_group, names, outermost, split};
use crate::entry::range::Range;

/// Words that change nothing about the formula that they stand beside.
#[rustfmt::skip]
const ASIDES: &[&str] = &[
    "also", "alternatively", "and", "apparently", "appears", "binet", "binet's", "closed", "conjecturally",
    "conjecture", "conjectured", "conjectures", "d-finite", "e.g.", "empirical", "empirically", "equation",
    "equations", "equivalent", "equivalently", "explicit", "expression", "form", "formula", "formulas",
    "hence", "homogeneous", "i.e.", "it", "linear", "or", "recurrence", "recursion", "relation", "so", "that",
    "the", "then", "theorem", "thereafter", "therefore", "thus", "to", "with", "initial", "values",
    "starting", "where",
];

pub(super) fn classify(text: &str, is_label: bool, clauses: &mut Vec<Clause>) {
    if let Some(range) = Range::read(text) {
        return clauses.push(Clause::Range(range));
    }
    if let Some((before, remark)) = last_group(text).filter(|&(before, inside)| is_remark(before, inside)) {
        classify(before.trim(), false, clauses);
        return classify(remark.trim(), false, clauses);
    }
    if let Some((range, rest)) = leading_range(text) {
        clauses.push(Clause::Range(range));
        return classify(rest, is_label, clauses);
    }
    let text = without_asides(text);
    let lower = text.to_lowercase();
    let is_reference =
        ["see ", "cf. ", "from the ", "corrected "].iter().any(|start| lower.starts_with(start));
    if is_reference || !text.contains(char::is_alphabetic) && is_label || text.is_empty() {
        return;
    }
    let unknown = Clause::Unknown { text: text.to_owned(), is_label };
    let is_conditional =
        text.split(' ').next().is_some_and(|word| JOINTS.contains(&word.to_lowercase().as_str()));
    let sides = sides(text);
    clauses.push(if let Some((sides, label)) = after_series_name(text) {
        series(sides, label).unwrap_or(unknown)
    } else if let Some(values) = values(&sides) {
        values
    } else if is_conditional || is_prose(text) {
        unknown
    } else if let [name, value] = &sides[..]
        && name.chars().all(char::is_alphabetic)
        && !["n", "x", ""].contains(&name.as_str())
    {
        Clause::Abbreviation(name.clone(), value.clone())
    } else if text.contains(['=', '<', '>', '≤', '≥'])
        && applied_names(text).any(|(_, name)| is_sequence_name(name))
    {
        Clause::Relation(sides)
    } else {
        unknown
    });
}

/// `a`, `F`, `S606` and `A000045`, but not `gcd`.
fn is_sequence_name(name: &str) -> bool {
    name.chars().count() == 1 || name.contains(|c: char| c.is_ascii_digit())
}

/// Whether two words stand side by side, which they never do in a formula.
fn is_prose(text: &str) -> bool {
    let is_word = |token: &str| token.len() > 1 && token != "mod" && token.chars().all(char::is_alphabetic);
    text.split(' ').zip(text.split(' ').skip(1)).any(|(first, second)| is_word(first) && is_word(second))
}

/// Whether a closing group is words, as in `3^n (n odd)`, and not a factor.
fn is_remark(before: &str, inside: &str) -> bool {
    let is_word = |(at, name): (usize, &str)| {
        name.len() > 2 && name.chars().all(char::is_alphabetic) && !is_applied(inside, at, name)
    };
    let stands_apart = (before.is_empty() || before.ends_with(' '))
        && !before.trim_end().ends_with(['=', '+', '-', '*', '/', '^', ':']);
    let has_operator = inside.contains(['+', '*', '/', '^']) || inside.contains(" mod ");
    stands_apart && (Range::read(inside).is_some() || (names(inside).any(is_word) && !has_operator))
}

/// `For n > 1 a(n) = ...`, with no comma.
fn leading_range(text: &str) -> Option<(Range, &str)> {
    text.get(..3).filter(|start| ["for", "if "].contains(&start.to_lowercase().as_str()))?;
    let spaces = text.match_indices(' ').map(|(at, _)| at).take(8);
    spaces
        .filter_map(|at| {
            Some((Range::read(&text[..at]).filter(|range| !range.has_condition())?, text[at..].trim()))
        })
        .last()
}

fn without_asides(mut text: &str) -> &str {
    loop {
        let mut words = [text.split(' ').next(), text.split([' ', '-']).next()].into_iter().flatten();
        let Some(word) = words.find(|word| ASIDES.contains(&word.to_lowercase().as_str())) else {
            return text;
        };
        text = text[word.len()..].strip_prefix('-').unwrap_or(&text[word.len()..]).trim_start();
    }
}

fn sides(text: &str) -> Vec<String> {
    if outermost(text).any(|(_, sign)| "<>≤≥".contains(sign)) || text.contains("==") || text.contains("!=")
    {
        return vec![text.to_owned()];
    }
    split(&text.replace(":=", "="), '=').into_iter().map(str::to_owned).collect()
}

fn after_series_name(text: &str) -> Option<(&str, Label)> {
    let name = SERIES_NAMES
        .iter()
        .find(|name| text.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name)))?;
    let rest = text[name.len()..].trim_start_matches([' ', ':', '=']);
    let rest = rest
        .strip_prefix("(x)")
        .and_then(|rest| rest.trim_start().strip_prefix(['=', ':']))
        .map_or(rest, str::trim_start);
    let verbs = ["appears to be ", "seems to be ", "is "];
    let label = if name.contains("e.g.f") || name.starts_with("exponential") {
        Label::Exponential
    } else {
        Label::Ordinary
    };
    Some((verbs.iter().find_map(|verb| rest.strip_prefix(verb)).unwrap_or(rest), label))
}

/// The ways in which the text writes the generating function, or the equations that it gives for it.
fn series(text: &str, label: Label) -> Option<Clause> {
    // In `A(x) = ...` and `G = ...` a side only names the function.
    let name_in = |side: &str| {
        let (name, variable) = last_group(side).unwrap_or((side, "x"));
        let is_letter = |text: &str| text.len() == 1 && text.starts_with(char::is_alphabetic);
        let is_name = name != side || !SERIES_VARIABLES.contains(&name);
        (is_name && is_letter(name) && is_letter(variable)).then(|| name.to_owned())
    };
    let (text, satisfies) = match text.split_once("satisfies ") {
        Some((before, equation)) => {
            let before = before.trim();
            (before.is_empty() || name_in(before).is_some()).then_some((without_asides(equation), true))?
        }
        None => (text, false),
    };
    let all: Vec<&str> = split(text, '=').into_iter().filter(|side| !side.is_empty()).collect();
    let own: Vec<String> = all.iter().filter_map(|side| name_in(side)).collect();
    let (named, others): (Vec<&str>, Vec<&str>) = all.iter().partition(|side| name_in(side).is_some());
    let is_own = |name: &str| ["a", "A"].contains(&name) || own.iter().any(|own| own == name);
    let is_equation = satisfies || others.iter().any(|side| names(side).any(|(_, name)| is_own(name)));
    let forms: Vec<String> = match (is_equation, named.first(), &others[..]) {
        (false, ..) => others.iter().map(|&side| side.to_owned()).collect(),
        (true, Some(first), rest) | (true, None, [first, rest @ ..]) => {
            rest.iter().map(|side| format!("{first} = {side}")).collect()
        }
        (true, None, []) => Vec::new(),
    };
    (!forms.is_empty() && !text.contains("satisf")).then_some(Clause::Series(forms, label))
}

fn values(sides: &[String]) -> Option<Clause> {
    let (value, terms) = sides.split_last().filter(|(_, terms)| !terms.is_empty())?;
    let term = |side: &String| {
        let (name, index) = last_group(side).filter(|(name, _)| name.chars().all(char::is_alphanumeric))?;
        Some((name.to_owned(), index.trim().parse().ok()?))
    };
    let terms = terms.iter().map(term).collect::<Option<_>>()?;
    Some(Clause::Values(terms, value.parse().ok()?))
}
