//! Reasons why a formula that the notation reads may not mean what it was read as.

mod senses;

use mtoh_notation::functions;
use mtoh_notation::resolve::Draft;

use super::brackets::{applied_names, names, outermost};
use super::clause::SERIES_VARIABLES;
use super::statement::{Content, Statement};
use super::wording::Wording;
use super::{Entry, Field};
use crate::encoding::excerpt;
pub(super) use senses::{in_cited, in_formula};

/// Why the notation's reading of the formula may not be its author's.
pub(super) fn ambiguity(wording: &Wording) -> Option<String> {
    wording.pieces().find_map(|piece| ambiguity_in(piece, wording))
}

fn ambiguity_in(formula: &str, wording: &Wording) -> Option<String> {
    let undefined = || names(formula).filter(|(_, name)| !wording.defines(name));
    let groups = |bracket: char| {
        formula.match_indices(bracket).any(|(at, _)| {
            let name = formula[..at].rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
            (name.is_empty() || name == "n") && !formula[..at].ends_with(['_', '^'])
        })
    };
    let word =
        |wanted: &str| names(formula).find(|(_, name)| name.eq_ignore_ascii_case(wanted)).map(|(at, _)| at);
    let is_rounded =
        |(at, _): (usize, &str)| formula[at + 1..].bytes().take_while(u8::is_ascii_digit).count() > 2;
    let sum_runs_on = word("sum").is_some_and(|at| {
        outermost(&formula[at..]).take_while(|&(_, c)| c != '=').any(|(_, c)| c == '+' || c == '-')
    });
    let packed = formula.replace(' ', "");
    let has_open_sign = ["+-", "-+"].iter().any(|signs| packed.contains(signs));
    let has_factorial_in_exponent = packed
        .split('^')
        .skip(1)
        .any(|after| after.trim_start_matches(char::is_alphanumeric).starts_with('!'));
    let reason = if groups('[') || groups('{') {
        "its brackets may mean floor or fractional part"
    } else if formula.match_indices('.').any(is_rounded) {
        "its decimals may be rounded"
    } else if formula.contains("==")
        || word("mod").is_some_and(|at| {
            !formula[at + 3..].starts_with('(') && outermost(formula).any(|(place, _)| place == at)
        })
    {
        "it may be a congruence"
    } else if has_open_sign {
        "its sign may be either"
    } else if packed.contains("^1/")
        || ["(-1^", "=-1^", "*-1^", "+-1^"].iter().any(|power| packed.contains(power))
        || has_factorial_in_exponent
    {
        "brackets may be missing from a power in it"
    } else if trails_off(formula) {
        "its dots may stand for more"
    } else if packed.as_bytes().windows(2).any(|pair| pair[0].is_ascii_digit() && pair[1] == b'e') {
        "its `e` may be Euler's number"
    } else if undefined().any(|(at, name)| {
        is_word(name) && !formula[at + name.len()..].trim_start().starts_with(['(', '[', '{', '_'])
    }) {
        "a word in it may stand for a kind of number"
    } else if formula.as_bytes().windows(2).any(|pair| pair[0] == b')' && pair[1].is_ascii_digit()) {
        "it may join digits"
    } else if formula.contains("!^") || formula.contains("!_") {
        "it may be a multiple factorial"
    } else if applied_names(formula).any(|(_, name)| name == "c") {
        "`c` may be another function than the binomial coefficient"
    } else if undefined().any(|(_, name)| name == "p") {
        "its variable may stand for a prime"
    } else if undefined().any(|(_, name)| name == "x") && !formula.contains("x=") {
        "its variable may be no index"
    } else if sum_runs_on {
        "it is unclear where its sum ends"
    } else {
        return None;
    };
    Some(reason.to_owned())
}

fn is_word(text: &str) -> bool {
    text.len() > 1 && text != "mod" && text.chars().all(char::is_alphabetic)
}

/// Whether the formula ends in dots, or in the operator that stood before them.
fn trails_off(formula: &str) -> bool {
    formula.trim_end_matches([' ', ')']).ends_with(['.', '…', '+', '-', '*'])
}

/// Why the sides of `A = B = C`, or of an inequality, may not all belong to one formula.
pub(super) fn in_chain(sides: &[String]) -> Option<String> {
    let chain = sides.join(" = ");
    let is_read = |side: &str| Draft::expression(side).is_ok_and(|side| in_formula(&side).is_none());
    let is_unread = |side: &&str| sides.len() > 2 && (side.contains("...") || !is_read(side));
    let unread = || sides.iter().map(String::as_str).find(is_unread);
    if let Some(word) = chain.split(' ').find(|word| is_word(word)).or_else(unread) {
        return Some(format!("`{}` was not understood", excerpt(word)));
    }
    // In `a(n) = 2*a(n-1) n > 1` a second statement starts where a factor might.
    let outside: String = outermost(&chain).map(|(_, character)| character).collect();
    let parts: Vec<&str> = outside.split(['=', '<', '>', '≤', '≥']).filter(|part| !part.is_empty()).collect();
    let inner = parts.get(1..parts.len().saturating_sub(1)).unwrap_or_default();
    let ends_operand = |c: char| c.is_alphanumeric() || ")]}!".contains(c);
    let is_run_on = |part: &&str| {
        let words: Vec<&str> = part.split_whitespace().collect();
        words.windows(2).any(|pair| {
            pair[0].ends_with(ends_operand)
                && pair[1].starts_with(char::is_alphanumeric)
                && !pair.contains(&"mod")
                && !pair[0].contains('_')
        })
    };
    inner.iter().any(is_run_on).then(|| "it may be two statements with no mark between them".to_owned())
}

/// `G.f.: A = B` gives the function twice if A gives it, and may otherwise be an equation for it.
pub(super) fn in_series_chain(sides: &[String]) -> Option<String> {
    let [first, _, ..] = sides else { return None };
    if first.contains(" = ") {
        return None;
    }
    let is_plain = |side: Draft| {
        let letters = side.first_side().variables();
        side.calls().iter().all(|(name, arguments)| functions::has(name, arguments.len()))
            && letters.first().is_some_and(|(first, _)| letters.iter().all(|(letter, _)| letter == first))
    };
    let is_read = Draft::expression(first).is_ok_and(is_plain);
    in_chain(&sides[..2])
        .or((!is_read).then(|| "it may be an equation for the generating function".to_owned()))
}

/// Why the rest of the entry may give the statement another meaning.
pub(super) fn in_entry(statement: &Statement, entry: &Entry) -> Option<String> {
    let keyword = |wanted: &[&str]| {
        let keyword = wanted.iter().find(|keyword| entry.has_keyword(keyword))?;
        Some(format!("with keyword {keyword} it may describe something other than the terms"))
    };
    let of_fractions = || {
        let is_part =
            |field: &Field| ["Numerator", "Denominator"].iter().any(|part| field.text.starts_with(part));
        entry.fields('N').any(is_part).then(|| "it may describe the fractions, not their parts".to_owned())
    };
    if entry.has_lost_signs() {
        return Some("the entry has the keyword sign, but its terms are listed without signs".to_owned());
    }
    match &statement.content {
        Content::Series(wording) => {
            let is_weighted = |field: &&Field| "NFCe".contains(field.tag) && has_own_weights(&field.text);
            let weighted = || entry.fields.iter().find(is_weighted).map(|field| field.line);
            let weighted =
                || weighted().map(|line| format!("line {line} puts the terms into a series in another way"));
            keyword(&["tabl", "tabf", "frac", "cons", "cofr"])
                .or_else(of_fractions)
                .or_else(weighted)
                .or_else(|| {
                    if wording.pieces().any(|text| trails_off(text) || text.contains("+-")) {
                        return ambiguity(wording);
                    }
                    let series = wording.series().ok()?;
                    let (letter, _) = *series.statements()[0].variables().first()?;
                    let is_variable = SERIES_VARIABLES.contains(&letter);
                    (!is_variable)
                        .then(|| format!("`{letter}` may stand for something other than the variable"))
                })
        }
        Content::Relation(wording) => {
            keyword(&["tabl", "tabf", "frac", "cons"]).or_else(of_fractions).or_else(|| {
                let uses_c = wording.pieces().flat_map(applied_names).any(|(_, name)| name == "C");
                let line = entry
                    .fields
                    .iter()
                    .find(|field| uses_c && "NFC".contains(field.tag) && defines_c(&field.text))?;
                Some(format!("line {} may give `C` a meaning of its own", line.line))
            })
        }
        _ => None,
    }
}

/// Whether the line explains `C(n,k)` as something other than the binomial coefficient.
fn defines_c(line: &str) -> bool {
    let explained = |(at, name): (usize, &str)| {
        let starts_clause = !line[..at].trim_end().ends_with(['=', '+', '-', '*', '/', '(', ')', '}']);
        let Some((arguments, rest)) = line[at..].split_once(')') else { return false };
        let verb = rest.trim_start();
        name == "C"
            && starts_clause
            && arguments.contains(',')
            && ["=", ":=", "is ", "are ", "be ", "denote"].iter().any(|start| verb.starts_with(start))
    };
    applied_names(line).any(explained) && !line.to_lowercase().contains("binomial")
}

/// Whether the line has a sum like `a(n)*x^n/n!^2` or `a(n)*x^(2*n)`, which is no ordinary or exponential series.
fn has_own_weights(line: &str) -> bool {
    let packed = line.replace([' ', '*'], "");
    packed.split("a(n)").skip(1).any(|after| {
        let Some(power) =
            SERIES_VARIABLES.iter().find_map(|letter| after.strip_prefix(letter)?.strip_prefix('^'))
        else {
            return false;
        };
        let rest = power.strip_prefix("n/n!").or(power.strip_prefix('n'));
        rest.is_none_or(|rest| rest.starts_with(['/', '^', '(', '[']))
    })
}
