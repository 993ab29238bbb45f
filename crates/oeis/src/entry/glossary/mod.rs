//! What the symbols that the notation does not know may stand for: `F(n)`, `t(k)`, `A007318(n,k)`, `[n/2]`.
//!
//! A definition on the formula's own line is sure. Any other meaning is a guess, which the terms can
//! confirm. A formula is never said to fail under a guess.

mod conventions;
mod definitions;
mod eta;

use mtoh_notation::functions;
use mtoh_notation::resolve::{Draft, Names};
use mtoh_notation::syntax::{Expr, Kind};

use super::Entry;
use super::data::Data;

/// No more readings of one formula are made, nor symbols explained in one reading.
const MOST_READINGS: usize = 12;
const MOST_SYMBOLS: usize = 8;

/// A meaning of a name that is applied to arguments.
struct Meaning {
    parameters: Vec<String>,
    body: Expr,
    /// What it is called in a report, if it is a guess.
    guess: Option<String>,
}

impl Meaning {
    /// `formula` is in the parameters `u` and `v`.
    fn guess(formula: &str, count: usize, words: impl Into<String>) -> Option<Meaning> {
        let parameters = ["u", "v"].get(..count)?.iter().map(|&letter| letter.to_owned()).collect();
        Some(Meaning {
            parameters,
            body: Draft::expression(formula).ok()?.first_side().clone(),
            guess: Some(words.into()),
        })
    }
}

/// A formula with a meaning put for each of its unknown symbols.
#[derive(Clone)]
pub(super) struct Explained {
    pub formula: Draft,
    /// The names that were explained.
    pub names: Vec<String>,
    /// Each guess, in words.
    pub guesses: Vec<String>,
}

impl Explained {
    fn guessing(&self, words: &str, change: &mut dyn FnMut(&mut Expr)) -> Explained {
        let mut changed = self.clone();
        changed.formula.rewrite(change);
        changed.guesses.push(words.to_owned());
        changed
    }
}

/// Where a formula stands, and what it is about.
#[derive(Clone, Copy)]
pub(super) struct Glossary<'a> {
    pub entry: &'a Entry,
    pub line: u64,
    pub data: Data<'a>,
    /// If the formula is about a generating function: its variable, and its name.
    pub series: Option<(&'a str, &'a str)>,
}

impl Glossary<'_> {
    /// The readings of `formula`, the likeliest first; or why it has none.
    pub fn readings(&self, formula: &Draft) -> Result<Vec<Explained>, String> {
        let bare = Explained { formula: formula.clone(), names: Vec::new(), guesses: Vec::new() };
        let (mut readings, mut tries) = (Vec::new(), 4 * MOST_READINGS);
        self.explain(bare, &mut readings, &mut tries)?;
        Ok(readings.into_iter().flat_map(|reading| self.with_marks(reading)).take(MOST_READINGS).collect())
    }

    /// The first call that has no meaning yet, its count of arguments, and whether it is one of a series.
    fn first_unknown<'f>(&self, formula: &'f Draft) -> Option<(&'f str, usize, bool)> {
        formula.calls().into_iter().find_map(|(name, arguments)| {
            let count = arguments.len();
            let of_series = self.series.filter(|(variable, _)| arguments.iter().any(|it| it.uses(variable)));
            let is_known = match of_series {
                Some((_, own)) => name == own && count == 1 || functions::has(name, count) && name != "phi",
                None => functions::has(name, count) || count == 1 && self.data.contains(name),
            };
            // The notation has its own words for what is wrong with these.
            let is_left =
                functions::find(name).is_some() && of_series.is_none() || ["sumdiv", ".."].contains(&name);
            (!is_known && !is_left).then_some((name, count, of_series.is_some()))
        })
    }

    fn explain(
        &self,
        partial: Explained,
        readings: &mut Vec<Explained>,
        tries: &mut usize,
    ) -> Result<(), String> {
        let Some((name, count, of_series)) = self.first_unknown(&partial.formula) else {
            readings.push(partial);
            return Ok(());
        };
        let mut reason = self.data.unknown(name);
        if count > 1 && self.data.contains(name) {
            reason = format!("`{name}` has several indices here, which were not understood");
        }
        // A formula that only defines a symbol would agree with its own definition.
        let is_defined_here =
            partial.names.is_empty() && definitions::is_head(partial.formula.first_side(), name);
        let mut meanings = definitions::find(self, name, count, of_series, is_defined_here);
        if meanings.iter().all(|meaning| meaning.guess.is_some()) {
            meanings.extend(conventions::find(self, name, count, of_series));
        }
        let before = readings.len();
        for meaning in meanings {
            if *tries == 0 || readings.len() >= MOST_READINGS || partial.names.len() >= MOST_SYMBOLS {
                break;
            }
            *tries -= 1;
            let mut next = partial.clone();
            if name == "eta" && meaning.guess.is_some() {
                next.formula
                    .rewrite_sides(&mut |side| eta::take_out_roots(side, self.series.map_or("q", |it| it.0)));
            }
            let parameters: Vec<&str> = meaning.parameters.iter().map(String::as_str).collect();
            if next.formula.define(name, &parameters, &meaning.body).is_ok() {
                next.names.push(name.to_owned());
                next.guesses.extend(meaning.guess.map(|words| format!("`{name}` as {words}")));
                if let Err(deeper) = self.explain(next, readings, tries) {
                    reason = deeper;
                }
            }
        }
        if readings.len() > before { Ok(()) } else { Err(reason) }
    }

    /// The readings of square brackets and of the letter i.
    fn with_marks(&self, reading: Explained) -> Vec<Explained> {
        let statements = || reading.formula.statements().iter();
        let is_bracket =
            |part: &Expr| matches!(&part.kind, Kind::SquareBrackets(inner) if !inner.is_condition());
        let has_brackets = statements().flat_map(|it| &it.sides).any(|side| side.any(&is_bracket));
        let letters: Vec<&str> = statements().flat_map(|it| it.variables()).map(|(name, _)| name).collect();
        let mut readings = Vec::new();
        if letters.contains(&"i") && letters.contains(&"n") {
            let mut imaginary = reading.clone();
            let unit = reading.formula.first_side().with_kind(Kind::Variable("I".to_owned()));
            imaginary.guesses.push("`i` as the square root of -1".to_owned());
            readings.extend(imaginary.formula.substitute("i", &unit).ok().map(|()| imaginary));
        }
        if has_brackets && self.series.is_none() {
            let replaced = |words, kind: fn(Expr) -> Kind| {
                reading.guessing(words, &mut |expr| {
                    if is_bracket(expr) {
                        expr.kind = kind(expr.children()[0].clone());
                    }
                })
            };
            let floor = replaced("`[x]` as floor(x)", |inner| Kind::Call("floor".to_owned(), vec![inner]));
            let group = replaced("`[x]` as (x)", |inner| inner.kind);
            return [vec![group, floor], readings].concat();
        }
        [vec![reading], readings].concat()
    }
}
