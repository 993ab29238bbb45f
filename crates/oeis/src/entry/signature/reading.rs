//! Finding a signature: in a link to the index of linear recurrences, or in words.

use mtoh_recurrence::BigRational;

use crate::encoding::excerpt;
use crate::entry::statement::{Content, Statement};
use crate::entry::{Entry, Field};
use crate::number::is_digits;

impl Entry {
    /// Whether a link to the index of linear recurrences gives a signature.
    pub fn has_signature(&self) -> bool {
        self.fields('H')
            .map(|field| field.text.to_lowercase())
            .any(|link| link.contains("signature") && names_index(&link))
    }
}

/// `... Index entries for linear recurrences with constant coefficients</a>, signature (1,1).`
pub fn in_link(field: &Field) -> Option<Statement> {
    let lower = field.text.to_lowercase();
    let (before, after) = lower.rsplit_once("signature")?;
    let list = after
        .trim_start_matches([' ', ':', '='])
        .strip_prefix(['(', '[', '{'])
        .filter(|_| names_index(before))?;
    let list = list.split([')', ']', '}']).next()?;
    let content = match numbers(list) {
        Some(signature) => Content::Signature(signature),
        None => Content::Unread(format!("signature ({})", excerpt(list)), "it is not a full list of numbers"),
    };
    Some(Statement::plain(field.line, content))
}

/// `Conjecture: linear recurrence with signature (1,1)`, where a link would claim too much.
pub fn in_words(line: u64, sentence: &str) -> Option<Statement> {
    let words = sentence.strip_prefix("Conjecture: ").unwrap_or(sentence);
    let list = words
        .strip_prefix(['l', 'L'])?
        .strip_prefix("inear recurrence with signature (")?
        .strip_suffix(')')?;
    Some(Statement::plain(line, Content::Signature(numbers(list)?)))
}

fn numbers(list: &str) -> Option<Vec<BigRational>> {
    list.split(',').map(|number| number.replace(' ', "").parse().ok()).collect()
}

/// The order that a link to the index names, and the length of the signature beside it if that is written out.
pub fn linked_order(link: &str) -> Option<(usize, usize)> {
    let (_, after) = link.split_once("#order_")?;
    let order = after.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;
    let list = after.split_once("signature")?.1.trim_start_matches([' ', ':', '=']).strip_prefix('(')?;
    let numbers: Vec<&str> = list.split_once(')')?.0.split(',').map(str::trim).collect();
    let is_number = |text: &&str| is_digits(text.trim_start_matches(['-', '+', ' ']));
    numbers.iter().all(is_number).then_some((order, numbers.len()))
}

fn names_index(lower_case: &str) -> bool {
    lower_case.contains("/index/rec") || lower_case.contains("linear recurrence")
}
