//! Systems that are linear only a layer at a time, like `a(n) = F(2n)^2; F(n) = F(n-1) + F(n-2)`.

use std::collections::{BTreeMap, BTreeSet};

use super::fault::{Fault, Result, Span};
use super::meaning::{Given, Known, Scope, is_linear, solve};
use super::text::Statement;
use crate::Sequence;

/// With more sequences than this, a system is only ever solved whole.
const MAX_LAYERED: usize = 50;

/// What a text says of its sequences.
pub struct System<'a> {
    pub names: Vec<&'a str>,
    pub values: Vec<&'a Statement>,
    pub rules: Vec<&'a Statement>,
    pub span: &'a Span,
}

/// The sequence whose term stands alone on the left.
fn owner(statement: &Statement) -> Option<&str> {
    statement.sides[0].as_term().map(|(name, _)| name)
}

/// What is left of `a(0) = b(0) = 1` for the sequences that belong, if there are any.
fn values_of(statement: &Statement, belongs: &dyn Fn(&str) -> bool) -> Option<Statement> {
    let mut statement = statement.clone();
    let value = statement.sides.pop()?;
    let mut is_kept = true;
    statement.sides.retain(|side| {
        // Dots go with the term before them.
        is_kept = side.as_term().map_or(is_kept, |(name, _)| belongs(name));
        is_kept
    });
    statement.sides.push(value);
    (statement.sides.len() > 1).then_some(statement)
}

impl<'a> System<'a> {
    /// The sequences in the order of `names`, and notes on given values that break a rule.
    pub fn solve(&self) -> Result<(Vec<Sequence>, Vec<String>)> {
        let (mut solved, mut notes) = (BTreeMap::new(), Vec::new());
        let (mut open, mut work) = (self.names.clone(), 0);
        loop {
            let is_open = |name: &str| !solved.contains_key(name);
            let mut layer = open.clone();
            let mut outcome = self.solve_layer(&layer, &is_open, &solved, &mut work);
            if let Err((_, false)) = outcome
                && let Some(lowest) = self.lowest_layer(&open)
            {
                layer = lowest;
                outcome = self.solve_layer(&layer, &|name| layer.contains(&name), &solved, &mut work);
            }
            let (sequences, more_notes) = outcome.map_err(|(fault, _)| fault)?;
            open.retain(|name| !layer.contains(name));
            solved.extend(layer.into_iter().zip(sequences));
            notes.extend(more_notes);
            if open.is_empty() {
                return Ok((self.names.iter().filter_map(|name| solved.remove(name)).collect(), notes));
            }
        }
    }

    /// Solves for `layer` by the statements whose owner `belongs`. A fault comes with whether the rules are linear.
    fn solve_layer(
        &self,
        layer: &[&str],
        belongs: &dyn Fn(&str) -> bool,
        solved: &BTreeMap<&str, Sequence>,
        work: &mut u64,
    ) -> std::result::Result<(Vec<Sequence>, Vec<String>), (Fault, bool)> {
        let mut scope = Scope::knowing(
            solved.iter().map(|(name, sequence)| (*name, Known::Sequence(sequence))).collect(),
        );
        scope.work.set(*work);
        scope.unknown =
            layer.iter().map(|&name| Given { name: name.into(), values: BTreeMap::new() }).collect();
        for statement in self.values.iter().filter_map(|statement| values_of(statement, belongs)) {
            scope.give(&statement).map_err(|fault| (fault, true))?;
        }
        let rules: Vec<_> =
            self.rules.iter().copied().filter(|rule| owner(rule).is_none_or(belongs)).collect();
        let outcome = solve(&scope, &rules, self.span)
            .map_err(|fault| (fault, layer.len() == 1 || is_linear(&scope, &rules)));
        *work = scope.work.get();
        outcome
    }

    /// The fewest of the `open` sequences, not all of them, whose statements use none of the others.
    fn lowest_layer(&self, open: &[&'a str]) -> Option<Vec<&'a str>> {
        let mut uses: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
        for statement in self.rules.iter().chain(&self.values) {
            let last = statement.sides.last()?;
            uses.entry(owner(statement)?)
                .or_default()
                .extend(statement.sides[0].terms().into_iter().chain(last.terms()));
        }
        let has_rule = |name: &&str| self.rules.iter().any(|rule| owner(rule) == Some(name));
        if open.len() > MAX_LAYERED || !open.iter().all(has_rule) {
            return None;
        }
        let needed_by = |&name: &&'a str| {
            let mut layer = vec![name];
            while let Some(more) = open
                .iter()
                .find(|other| !layer.contains(other) && layer.iter().any(|own| uses[own].contains(*other)))
            {
                layer.push(more);
            }
            layer
        };
        open.iter().map(needed_by).min_by_key(Vec::len).filter(|layer| layer.len() < open.len())
    }
}
