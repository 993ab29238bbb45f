//! Which names in a formula stand for the entry's own sequence.

use mtoh_notation::functions;
use mtoh_notation::resolve::{Draft, Names as _};
use mtoh_recurrence::catalogue;

use super::Entry;
use super::brackets::applied_names;
use super::data::Data;

/// What an entry calls its own sequence.
pub(super) struct Names {
    own: Vec<String>,
    /// The letters that the name line applies to an index.
    in_name: Vec<String>,
}

impl Names {
    pub fn of(entry: &Entry) -> Names {
        let known = entry.id().and_then(catalogue::find_oeis).filter(|known| known.oeis_shift() == 0);
        let names = ["a"].into_iter().chain(entry.id()).chain(known.map(catalogue::Entry::name));
        let applied = entry.fields('N').flat_map(|field| applied_names(&field.text));
        let in_name =
            applied.filter(|(_, name)| name.len() == 1 && *name != "n").map(|(_, name)| name.to_owned());
        Names { own: names.map(str::to_owned).collect(), in_name: in_name.collect() }
    }

    pub fn add(&mut self, name: String) {
        self.own.push(name);
    }

    /// Whether the name line speaks of no sequence but this one.
    pub fn is_alone_in_name(&self, name: &str) -> bool {
        self.in_name.iter().all(|other| other == name)
    }

    pub fn is_own(&self, name: &str) -> bool {
        self.own.iter().any(|own| own == name)
    }

    /// Puts `a` for the entry's sequence, and the notation's functions for two entries that it can continue.
    pub fn put_a(&self, formula: &mut Draft) {
        formula.rename(&|name| match name {
            _ if self.is_own(name) => Some("a"),
            "A000045" => Some("Fibonacci"),
            "A000032" => Some("Lucas"),
            _ => None,
        });
    }

    /// If the formula has no `a`, and one unknown letter, takes that for the entry's sequence and returns it.
    pub fn assume_own(&self, formula: &mut Draft, data: Data) -> Option<String> {
        let calls = formula.calls();
        let is_known =
            |name: &str, count| name != "a" && (data.contains(name) || functions::has(name, count));
        let mut unknown = calls.iter().filter(|(name, arguments)| !is_known(name, arguments.len()));
        let &(letter, arguments) = unknown.next()?;
        let is_alone =
            letter != "a" && letter.chars().count() == 1 && unknown.all(|(other, _)| *other == letter);
        let letter = (is_alone && arguments.len() == 1).then(|| letter.to_owned())?;
        formula.rename(&|name| (name == letter).then_some("a"));
        Some(letter)
    }
}
