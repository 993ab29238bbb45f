//! The meanings that an entry gives to a symbol: `where t(k) = k*(k+1)/2`, `c(x) is the g.f. of A000108`.

use mtoh_notation::resolve::Draft;
use mtoh_notation::syntax::{Expr, Kind};
use mtoh_notation::without_credits;

use super::{Glossary, Meaning, conventions};
use crate::a_number::is_a_number;
use crate::entry::Field;
use crate::entry::brackets::{names, outermost};
use crate::entry::statement::LINE_LIMIT;

/// The first definitions are enough: a symbol that has more is used in many senses.
const MOST_MEANINGS: usize = 4;
/// Words at which a definition ends.
const ENDS: &[&str] = &["and", "with", "where", "is", "are", "then", "the", "denotes", "be", "for", "if"];

/// Whether `side` is like `name(n, k)`, with plain letters.
pub(super) fn is_head(side: &Expr, name: &str) -> bool {
    let is_letter = |argument: &Expr| matches!(argument.kind, Kind::Variable(_));
    matches!(&side.kind, Kind::Call(own, arguments) if own == name && arguments.iter().all(is_letter))
}

/// The meanings of `name` with `count` arguments, those on the formula's own line first. With `only_cited`,
/// just those that are other entries.
pub(super) fn find(
    glossary: &Glossary,
    name: &str,
    count: usize,
    of_series: bool,
    only_cited: bool,
) -> Vec<Meaning> {
    let is_searched = |field: &&Field| {
        "NFC".contains(field.tag) && field.text.len() <= LINE_LIMIT && field.text.contains(name)
    };
    let mut fields: Vec<&Field> = glossary.entry.fields.iter().filter(is_searched).collect();
    fields.sort_by_key(|field| field.line.abs_diff(glossary.line));
    let mut meanings = Vec::new();
    for field in fields.into_iter().take(4 * MOST_MEANINGS) {
        let text = without_credits(&field.text);
        let heads: Vec<_> =
            names(&text).filter_map(|(at, own)| head(&text, at, name).filter(|_| own == name)).collect();
        for (parameters, verb, rest) in heads.iter().take(MOST_MEANINGS) {
            let is_plain =
                parameters.len() == count && parameters.iter().all(|it| it.chars().all(char::is_alphabetic));
            let (body, after) = until_end(rest);
            if let Some(body) = formula(body, name).filter(|_| is_plain && verb.ends_with('=') && !only_cited)
            {
                let is_whole = !after.starts_with([' ', '=']) || after.starts_with(" and ");
                let is_sure = field.line == glossary.line && heads.len() == 1 && is_whole;
                let guess = (!is_sure).then(|| format!("line {} defines it", field.line));
                meanings.push(Meaning {
                    parameters: parameters.iter().map(|&it| it.to_owned()).collect(),
                    body,
                    guess,
                });
            }
            let sentence = rest.split(". ").take(2).map(str::len).sum::<usize>() + 2;
            let gloss = &rest[..rest.floor_char_boundary(sentence.min(120))];
            if let Some((_, cited)) = names(gloss).find(|(_, word)| is_a_number(word)) {
                meanings.extend(conventions::entry(glossary, cited, count, of_series));
            }
        }
        if meanings.len() >= MOST_MEANINGS || meanings.iter().any(|meaning| meaning.guess.is_none()) {
            break;
        }
    }
    meanings
}

/// If the `name` at `at` starts to be explained: its parameters, the verb, and the text after that.
fn head<'t>(text: &'t str, at: usize, name: &str) -> Option<(Vec<&'t str>, &'static str, &'t str)> {
    let before = text[..at].trim_end();
    let is_operand = before.ends_with(['=', '+', '-', '*', '/', '^', '}', ')', '_'])
        || text[..at].ends_with(char::is_numeric);
    let rest = text.get(at + name.len()..).filter(|_| !is_operand)?;
    let (parameters, rest) = match rest.strip_prefix('(') {
        Some(inside) => inside.split_once(')')?,
        None => ("", rest),
    };
    let verbs = [":=", "=", "is ", "are ", "be ", "denote", "as in ", "given "];
    let verb = verbs.into_iter().find(|verb| rest.trim_start().starts_with(verb))?;
    let parameters = parameters.split(',').map(str::trim).filter(|it| !it.is_empty()).collect();
    Some((parameters, verb, rest.trim_start()[verb.len()..].trim_start()))
}

/// The formula with which `text` starts, and what follows it.
fn until_end(text: &str) -> (&str, &str) {
    let is_end = |&(at, mark): &(usize, char)| match mark {
        ',' | ';' | '=' => true,
        '.' => text[at + 1..].chars().next().is_none_or(|next| next == ' '),
        ' ' => text[at + 1..].split(' ').next().is_some_and(|word| ENDS.contains(&word)),
        _ => false,
    };
    text.split_at(outermost(text).find(is_end).map_or(text.len(), |(at, _)| at))
}

/// The tree of `text`, unless it has words in it or uses `name` itself.
fn formula(text: &str, name: &str) -> Option<Expr> {
    let draft = Draft::expression(text).ok()?;
    let is_word = |letter: &str| letter.len() > 2 && letter != "phi";
    let is_plain = draft.calls().iter().all(|(own, _)| *own != name)
        && !draft.first_side().variables().iter().any(|(letter, _)| is_word(letter));
    is_plain.then(|| draft.first_side().clone())
}
