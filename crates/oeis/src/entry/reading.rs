//! What the symbols of a formula mean in one entry, and where the OEIS uses them in two ways.

use mtoh_recurrence::catalogue;
use mtoh_recurrence::notation::Claim;

use super::Entry;
use super::brackets::{names, outermost, replace_names};

/// What an entry calls its own sequence.
pub(super) struct Names(Vec<String>);

impl Names {
    pub fn of(entry: &Entry) -> Names {
        let known = entry.id().and_then(catalogue::find_oeis).filter(|known| known.oeis_shift() == 0);
        let names = ["a"].into_iter().chain(entry.id()).chain(known.map(catalogue::Entry::name));
        Names(names.map(str::to_owned).collect())
    }

    pub fn add(&mut self, name: String) {
        self.0.push(name);
    }

    pub fn is_own(&self, name: &str) -> bool {
        self.0.iter().any(|own| own == name)
    }

    /// The formula with `a` for the entry's sequence. If it names only one sequence, by an unknown
    /// letter, that is taken to be the entry's, and is returned too.
    pub fn resolve(&self, formula: &str) -> Result<(String, Option<String>), String> {
        let text = renamed(formula, |name| self.is_own(name));
        let claim = Claim::parse(&text).map_err(|error| error.to_string())?;
        match claim.names()[..] {
            [] => Err("it is no formula for a(n)".to_owned()),
            ["a"] => Ok((text, None)),
            [other] if other.chars().count() == 1 => {
                Ok((renamed(&text, |name| name == other), Some(other.to_owned())))
            }
            ref all => {
                Err(format!("`{}` is not known", all.iter().find(|&&name| name != "a").unwrap_or(&"a")))
            }
        }
    }
}

/// Also spells out the two A-numbers that the notation knows as functions.
fn renamed(formula: &str, is_own: impl Fn(&str) -> bool) -> String {
    replace_names(formula, |name, is_applied| match (name, is_applied) {
        (_, true) if is_own(name) => Some("a"),
        ("A000045", true) => Some("Fibonacci"),
        ("A000032", true) => Some("Lucas"),
        _ => None,
    })
}

/// Why the notation's reading of the formula may not be its author's.
pub(super) fn ambiguity(formula: &str) -> Option<String> {
    let groups = |bracket: char| {
        formula
            .match_indices(bracket)
            .any(|(at, _)| !formula[..at].ends_with(|c: char| c.is_alphabetic() || "_^".contains(c)))
    };
    let word =
        |wanted: &str| names(formula).find(|(_, name)| name.eq_ignore_ascii_case(wanted)).map(|(at, _)| at);
    let is_rounded =
        |(at, _): (usize, &str)| formula[at + 1..].bytes().take_while(u8::is_ascii_digit).count() > 2;
    let sum_runs_on = word("sum").is_some_and(|at| {
        outermost(&formula[at..]).take_while(|&(_, c)| c != '=').any(|(_, c)| c == '+' || c == '-')
    });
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
    } else if sum_runs_on {
        "it is unclear where its sum ends"
    } else {
        return None;
    };
    Some(reason.to_owned())
}
