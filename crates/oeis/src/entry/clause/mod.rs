//! Cutting a line of prose and formulas into sentences, and a sentence into clauses.

mod kind;

use mtoh_notation::syntax::Label;
use mtoh_recurrence::BigRational;

use super::brackets::{last_group, outermost, split};
use super::range::Range;
use kind::classify;

/// Words before which a new clause starts.
#[rustfmt::skip]
const JOINTS: &[&str] = &[
    "for", "if", "iff", "when", "whenever", "with", "and", "where", "so", "or", "then", "unless", "except",
    "otherwise", "else", "provided", "at",
];
/// The letters in which generating functions are written.
pub(super) const SERIES_VARIABLES: &[&str] = &["x", "z", "t", "q", "X"];
#[rustfmt::skip]
const SERIES_NAMES: &[&str] = &[
    "o.g.f.", "g.f.", "g.f", "generating function", "expansion of g.f.", "e.g.f.", "e.g.f", "o.g.f", "exponential generating function", "expansion of e.g.f.", "expansion of",
];

#[derive(Clone, Debug)]
pub(super) enum Clause {
    /// Two or more sides that are said to be equal, or a single inequality.
    Relation(Vec<String>),
    /// One or more ways to write the generating function.
    Series(Vec<String>, Label),
    /// `a(0) = a(1) = 1`, as names, indices and the value.
    Values(Vec<(String, i64)>, BigRational),
    Range(Range),
    /// `r = 1 + sqrt(2)`: a name, and what it stands for.
    Abbreviation(String, String),
    /// Words that may change what the formulas beside them mean. A label ends with a colon.
    Unknown {
        text: String,
        is_label: bool,
    },
}

pub(super) fn sentences(line: &str) -> Vec<&str> {
    let is_end = |at: usize| {
        let word = line[..at].rsplit([' ', '(']).next().unwrap_or_default().to_lowercase();
        let abbreviation = word.ends_with("g.f") || ["e.g", "i.e", "cf", "eq"].contains(&word.as_str());
        !abbreviation && !word.ends_with('.') && line[at + 1..].chars().next().is_none_or(|next| next == ' ')
    };
    let ends = outermost(line).filter(|&(at, mark)| mark == '.' && is_end(at)).map(|(at, _)| at);
    let mut start = 0;
    let sentence = |end: usize| line[std::mem::replace(&mut start, (end + 1).min(line.len()))..end].trim();
    ends.chain([line.len()]).map(sentence).filter(|sentence| !sentence.is_empty()).collect()
}

pub(super) fn clauses(sentence: &str) -> Vec<Clause> {
    let sentence = &without_filling(without_numbering(sentence));
    let starts_joint =
        |at: usize| sentence[at + 1..].split(' ').next().is_some_and(|word| JOINTS.contains(&word));
    // The commas of a closing `n mod 5 = 1, 2, 4` part nothing.
    let last_list = sentence.trim_end_matches(|c: char| c.is_ascii_digit() || ", ".contains(c));
    let lists_from =
        if last_list.ends_with('=') && last_list.contains(" mod ") { last_list.len() } else { usize::MAX };
    let names_series = |at: usize| {
        let before = sentence[..at].trim_end().to_lowercase();
        SERIES_NAMES.iter().any(|name| before.ends_with(name))
    };
    let cuts = outermost(sentence).filter(|&(at, mark)| match mark {
        ';' => true,
        ',' => at < lists_from,
        ':' => !names_series(at) && !sentence[at..].starts_with(":="),
        ' ' => starts_joint(at),
        _ => false,
    });
    let mut clauses = Vec::new();
    let mut start = 0;
    for (end, mark) in cuts.chain([(sentence.len(), '.')]) {
        classify(sentence[start..end].trim(), mark == ':', &mut clauses);
        start = (end + 1).min(sentence.len());
    }
    clauses
}

/// Drops what only pads a formula: Maple's braces around a recurrence, `in powers of q`, a colon after `satisfies`.
fn without_filling(sentence: &str) -> String {
    let mut text = sentence.replace(" for a(n):", ":").replace("satisfies:", "satisfies");
    for letter in SERIES_VARIABLES {
        if let Some((before, after)) = text.split_once(&format!(" in powers of {letter}"))
            && (after.is_empty() || after.starts_with([' ', ',']))
        {
            text = [before, after].concat();
        }
    }
    match last_group(&text)
        .filter(|(label, _)| text.ends_with('}') && (label.is_empty() || label.trim_end().ends_with(':')))
    {
        Some((label, items)) if items.contains("a(") => {
            let equation =
                |item: &str| if item.contains('=') { item.to_owned() } else { format!("{item} = 0") };
            format!("{label}{}", split(items, ',').into_iter().map(equation).collect::<Vec<_>>().join(", "))
        }
        _ => text,
    }
}

/// Drops a leading `(2) ` or `ii) `, which would pass for a factor.
fn without_numbering(sentence: &str) -> &str {
    match sentence.strip_prefix('(').unwrap_or(sentence).split_once(") ") {
        Some((number, rest))
            if number.len() <= 3 && number.chars().all(|c| c.is_ascii_digit() || "abciv".contains(c)) =>
        {
            rest
        }
        _ => sentence.strip_prefix("* ").unwrap_or(sentence),
    }
}
