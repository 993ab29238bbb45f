//! The lines of an entry that define its sequence.
//!
//! A line is written out as a definition, with listed terms as its initial values, and is then read like any
//! text of a user's. So a rule that leaves a term free fails here as it would there.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use mtoh_notation::Definition;
use mtoh_notation::direct::{Calculator, Values};
use mtoh_notation::{Claim, ErrorKind, without_credits};
use mtoh_oeis::entry::{Audit, Entry, Reading, Standing};
use mtoh_recurrence::BigRational;
use mtoh_recurrence::catalogue::Catalogue;

use super::rules;
use super::work::{STEPS_TO_READ, Work};
use crate::holonomic::{Derived, Recurrence, derive_member};
use crate::{AnySequence, Decision, Engine, Result};

/// A definition may rest on a chain of so many other entries.
const MAX_DEPTH: usize = 3;

/// A rule must give so many of the listed terms itself...
const FEWEST_GIVEN: usize = 2;
/// ...and so many terms after them, which shows a case that it leaves out.
const FURTHER_TERMS: i64 = 12;

/// The steps that are counted for checking a cited entry.
const STEPS_TO_AUDIT: u64 = 5_000_000;

/// A line that is no conjecture, and that determines every term of its entry.
#[derive(Clone, Debug)]
pub struct EntryDefinition {
    /// Its number, from 1.
    pub line: u64,
    /// Its formula as it was read, without its credit.
    pub text: String,
    /// The sequence, which is called `a` and starts at the entry's offset.
    pub sequence: AnySequence,
    /// Whether the line is the entry's name.
    pub in_name: bool,
    /// The first listed terms, as far as the line needs them.
    pub initial_values: Vec<BigRational>,
    /// The other entries that it uses, by their A-numbers.
    pub cited: BTreeMap<String, Arc<EntryDefinition>>,
    /// The recurrence that is proved for it, unless the linear reading alone solves it.
    pub derived: Option<Derived>,
    /// If a linear sequence was put for it, the proof that this obeys the line's rule.
    pub obeys_rule: Option<Decision>,
    /// What the line says, if it is one formula.
    pub(super) claim: Option<Claim>,
    /// The line's rules and values as text, unless it is a generating function.
    source: Option<String>,
}

impl EntryDefinition {
    /// Whether claims about it can be proved for all n.
    pub(super) fn has_recurrence(&self) -> bool {
        self.sequence.linear().is_ok() || self.derived.is_some()
    }

    /// Adds to `texts`, by name, the rules that define it as `name`.
    pub(super) fn write(&self, name: &str, texts: &mut BTreeMap<String, String>) -> Option<()> {
        let text = by_recurrence(name, &self.sequence, self.derived.as_ref(), self.sequence.offset());
        let text = text.or_else(|| {
            self.cited.iter().try_for_each(|(id, cited)| cited.write(id, texts))?;
            Some(rules::renamed(self.source.as_ref()?, name))
        })?;
        texts.insert(name.into(), text);
        Some(())
    }

    /// Lower is better.
    fn rank(&self) -> (bool, bool, bool, bool, bool) {
        let (is_linear, is_recursive) = (self.sequence.linear().is_ok(), self.initial_values.len() > 1);
        (!is_linear, !self.has_recurrence(), !self.in_name, !self.cited.is_empty(), is_recursive)
    }
}

impl Engine<'_> {
    /// The lines that define the entry's sequence, best first: by the strength of their class, and then the
    /// name before the formulas. Each gives all the listed terms.
    pub fn definitions(&self, entry: &Entry) -> Result<Vec<EntryDefinition>> {
        let audit = self.audit(entry, None)?;
        let found = Definer::new(self, &Work::new(), entry).all(entry, &audit);
        self.checkpoint()?;
        Ok(found)
    }
}

/// Finds the definitions of one entry, and of those that it cites.
pub(super) struct Definer<'a> {
    engine: &'a Engine<'a>,
    work: &'a Work,
    /// The entries that were asked for. One that is still being defined has none, which breaks any cycle.
    cited: RefCell<BTreeMap<String, Option<Arc<EntryDefinition>>>>,
}

impl<'a> Definer<'a> {
    pub fn new(engine: &'a Engine<'a>, work: &'a Work, entry: &Entry) -> Self {
        Self {
            engine,
            work,
            cited: RefCell::new(entry.id().map(|id| (id.into(), None)).into_iter().collect()),
        }
    }

    /// Best first.
    pub fn all(&self, entry: &Entry, audit: &Audit) -> Vec<EntryDefinition> {
        let mut found: Vec<_> = self.each(entry, audit, 0).collect();
        found.sort_by_key(|definition| (definition.rank(), definition.line));
        found
    }

    /// The definitions of the other entries that `claims` use, if all have one.
    pub fn cited_by(
        &self,
        claims: &[&Claim],
        depth: usize,
    ) -> Option<BTreeMap<String, Arc<EntryDefinition>>> {
        let names = claims.iter().flat_map(|claim| claim.names()).filter(|name| *name != "a");
        names.map(|id| Some((id.to_owned(), self.of_cited(id, depth + 1)?))).collect()
    }

    fn of_cited(&self, id: &str, depth: usize) -> Option<Arc<EntryDefinition>> {
        if let Some(known) = self.cited.borrow().get(id) {
            return known.clone();
        }
        // A formula does not say where a finite sequence ends.
        let entry =
            self.engine.oeis.filter(|_| depth <= MAX_DEPTH)?.entry(id).filter(|entry| !entry.is_finite())?;
        self.cited.borrow_mut().insert(id.into(), None);
        self.work.take(STEPS_TO_AUDIT)?;
        let audit = self.engine.audit(&entry, None).ok()?;
        let mut first = None;
        let best = self.each(&entry, &audit, depth).find(|definition| {
            first.get_or_insert_with(|| definition.clone());
            definition.has_recurrence()
        });
        let best = best.or(first).map(Arc::new);
        self.cited.borrow_mut().insert(id.into(), best.clone());
        best
    }

    /// The best of each line, found when it is asked for. Lines that cite no entry come first.
    fn each(&self, entry: &Entry, audit: &Audit, depth: usize) -> impl Iterator<Item = EntryDefinition> {
        let (standings, formulas) = (entry.standings(), &audit.report.formulas);
        let line = |reading: &Reading| formulas[reading.formula].line;
        let is_premise =
            |reading: &&Reading| reading.is_whole && standings.of_line(line(reading)) == Standing::Stated;
        let premises: Vec<_> = audit.readings.iter().filter(is_premise).collect();
        let mut lines: Vec<_> =
            premises.chunk_by(|one, next| line(one) == line(next)).map(<[_]>::to_vec).collect();
        lines.sort_by_key(|line| !line[0].in_name && line.iter().all(|it| it.claim.names() != ["a"]));
        lines.into_iter().filter_map(move |readings| {
            let alone = readings.iter().filter_map(|reading| self.define(&[reading], entry, audit, depth));
            let together = || (readings.len() > 1).then(|| self.define(&readings, entry, audit, depth))?;
            alone.min_by_key(EntryDefinition::rank).or_else(together)
        })
    }

    fn define(
        &self,
        readings: &[&Reading],
        entry: &Entry,
        audit: &Audit,
        depth: usize,
    ) -> Option<EntryDefinition> {
        let (offset, terms) = (audit.report.offset, entry.terms());
        let claims: Vec<_> = readings.iter().map(|reading| &reading.claim).collect();
        let statements = || claims.iter().flat_map(|claim| &claim.statements);
        statements().all(|statement| statement.is_equation()).then_some(())?;
        let cited = self.cited_by(&claims, depth)?;
        let (texts, source, given) = match &claims[0].series[..] {
            [series] if claims.len() == 1 && cited.is_empty() => {
                (rules::series(series, offset, terms), None, 0)
            }
            _ if claims.iter().any(|claim| !claim.series.is_empty()) => return None,
            _ => {
                let own: Vec<_> = statements().map(|statement| rules::rule(statement, offset)).collect();
                let mut others = BTreeMap::new();
                cited.iter().try_for_each(|(id, cited)| cited.write(id, &mut others))?;
                let source = |given: usize| own.join("; ") + &rules::values("a", offset, &terms[..given]);
                let text = |given| others.values().fold(source(given), |text, other| text + "; " + other);
                let given = self
                    .work
                    .run(self.engine, |calculator| values_needed(text, offset, terms, calculator))?;
                (vec![text(given)], Some(source(given)), given)
            }
        };
        let (sequence, derived) = texts.iter().find_map(|text| self.read(text, offset, terms))?;
        let formulas: Vec<_> =
            readings.iter().map(|reading| &audit.report.formulas[reading.formula]).collect();
        let line = formulas[0].line;
        let text = formulas.iter().map(|formula| formula.text.as_str()).collect::<Vec<_>>().join("; ");
        // A formula may use a function that the rest of its line explains.
        let whole = entry.line(line).filter(|whole| whole.contains(" where ") && !text.contains(" where "));
        Some(EntryDefinition {
            line,
            text: whole.map_or(text, |whole| without_credits(whole).trim_end_matches('.').into()),
            sequence,
            in_name: readings[0].in_name,
            initial_values: terms[..given].to_vec(),
            cited,
            derived,
            obeys_rule: None,
            claim: (claims.len() == 1).then(|| claims[0].clone()),
            source,
        })
    }

    /// The sequence `a` of `text` from `offset` on, if it has `terms` there, and what is proved of it.
    fn read(&self, text: &str, offset: i64, terms: &[BigRational]) -> Option<(AnySequence, Option<Derived>)> {
        self.work.take(STEPS_TO_READ)?;
        let whole = AnySequence::parse(text, Some("a")).ok().filter(|whole| whole.offset() <= offset)?;
        let tree = whole.tree()?;
        let is_plain = mtoh_recurrence::notation::Definition::from_tree(tree, Some("a")).is_ok();
        let derive = |calculator: &Calculator| derive_member(&whole, "a", calculator).ok();
        let derived = if is_plain { None } else { self.work.run(self.engine, derive) };
        let sequence = match whole.offset() == offset {
            true => whole,
            false => AnySequence::parse(&by_recurrence("a", &whole, derived.as_ref(), offset)?, None).ok()?,
        };
        let has_terms = |calculator: &Calculator| {
            let values = Values::new(sequence.tree()?, &Catalogue, calculator).ok()?;
            first_miss(&values, offset, terms).is_none().then_some(())
        };
        self.work.run(self.engine, has_terms)?;
        Some((sequence, derived))
    }
}

/// The definition of `sequence` from `offset` on by its recurrence, if it has one.
fn by_recurrence(
    name: &str,
    sequence: &AnySequence,
    derived: Option<&Derived>,
    offset: i64,
) -> Option<String> {
    let skipped = (offset - sequence.offset()) as usize;
    match (sequence.linear(), derived) {
        (Ok(linear), _) => {
            rules::recurrence(name, &Recurrence::from(linear), offset, linear.terms().skip(skipped))
        }
        (_, Some(Derived { sequence, .. })) => {
            let terms = sequence.terms().skip((offset - sequence.offset()) as usize);
            rules::recurrence(name, sequence.recurrence(), offset, terms)
        }
        _ => None,
    }
}

/// The place of the first of `terms` that `values` does not give.
fn first_miss(values: &Values, offset: i64, terms: &[BigRational]) -> Option<usize> {
    (offset..).zip(terms).position(|(index, term)| !values.rational("a", index).is_ok_and(|own| own == *term))
}

/// The fewest of the first `terms` with which `text` gives the others, and goes on past them.
fn values_needed(
    text: impl Fn(usize) -> String,
    offset: i64,
    terms: &[BigRational],
    calculator: &Calculator,
) -> Option<usize> {
    /// What reading a byte costs.
    const STEPS_A_BYTE: u64 = 20;
    let mut given = 0;
    while given + FEWEST_GIVEN <= terms.len() {
        let text = text(given);
        calculator.charge(STEPS_A_BYTE * text.len() as u64).ok()?;
        let tree = Definition::read(&text, &Catalogue).ok()?;
        let values = Values::new(&tree, &Catalogue, calculator).ok()?;
        let starts_well = given > 0 || values.offset("a").is_ok_and(|own| own == offset);
        if let Some(miss) = if starts_well { first_miss(&values, offset, terms) } else { Some(0) } {
            given = miss.max(given) + 1;
            continue;
        }
        let end = offset + terms.len() as i64;
        let fault = (end..end + FURTHER_TERMS).find_map(|index| values.rational("a", index).err());
        return fault.is_none_or(|fault| fault.kind == ErrorKind::TooLarge).then_some(given);
    }
    None
}
