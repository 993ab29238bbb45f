//! Proving an entry's conjectures from the lines that define its sequence.

use std::collections::BTreeMap;
use std::sync::Arc;

use mtoh_notation::Claim;
use mtoh_notation::syntax::{Expr, Statement};
use mtoh_oeis::entry::{Audit, Entry, Reading, Verdict as OnTerms};
use mtoh_recurrence::notation::{self, Comparison};

use super::definition::{Definer, EntryDefinition};
use super::induction::suggested;
use super::work::{STEPS_TO_READ, Work};
use crate::{AnySequence, Decision, Engine, ProofMethod, Verdict};

/// Definitions of one sequence seldom differ in what follows from them.
const MAX_PREMISES: usize = 3;

type Cited = BTreeMap<String, Arc<EntryDefinition>>;

/// Why a conjecture of an entry holds for all n.
#[derive(Clone, Debug)]
pub struct ConjectureProof<'a> {
    /// The conjecture as it was read.
    pub conjecture: &'a str,
    /// Whether all the words around it were understood.
    pub is_whole: bool,
    /// Whether it is a generating function.
    pub is_series: bool,
    /// Whether it is false before the range that is proved. For a series, that is before the entry's offset.
    pub needs_range: bool,
    /// The line from which it follows.
    pub premise: &'a EntryDefinition,
    /// The other entries that the conjecture uses, by their A-numbers.
    pub cited: &'a Cited,
    /// The ranges and the methods.
    pub decision: &'a Decision,
    /// The sides as linear sequences, if the proof is that they have one generating function.
    pub sides: Vec<Comparison>,
}

/// Puts a proof into words.
pub type ProofWording = fn(&ConjectureProof) -> String;

/// What the first definition to settle a conjecture makes of it.
enum Settled {
    Proved { line: u64, proof: Option<String> },
    Refuted(String),
}

impl Engine<'_> {
    /// Records in the report each conjecture that follows from a definition, or that one refutes.
    pub(super) fn settle_conjectures(&self, entry: &Entry, audit: &mut Audit) {
        let standings = entry.standings();
        let is_open = |reading: &&Reading| {
            let has_index = |statement: &Statement| !statement.variables().is_empty();
            standings.is_conjecture(&audit.report.formulas[reading.formula])
                && (!reading.claim.series.is_empty() || reading.claim.statements.iter().any(has_index))
        };
        let conjectures: Vec<_> = audit.readings.iter().filter(is_open).collect();
        if conjectures.is_empty() {
            return;
        }
        let work = Work::new();
        let definer = Definer::new(self, &work, entry);
        let (mut premises, others): (Vec<_>, Vec<_>) =
            work.keeping_half(|| definer.all(entry, audit)).into_iter().partition(|it| it.has_recurrence());
        premises.truncate(MAX_PREMISES);
        if premises.is_empty()
            && !others.is_empty()
            && let Some(sequence) = conjectures.iter().find_map(|it| suggested(&it.claim, entry))
        {
            premises
                .extend(others.iter().take(MAX_PREMISES).find_map(|it| self.solved(it, &sequence, &work)));
        }
        let settle = |reading: &Reading| {
            premises.first()?;
            let cited = definer.cited_by(&[&reading.claim], 0)?;
            let mut refutation = None;
            for premise in &premises {
                match self.settle(reading, audit, premise, &cited, &work) {
                    proved @ Some(Settled::Proved { .. }) => return proved,
                    other => refutation = refutation.or(other),
                }
            }
            refutation
        };
        let settled: Vec<_> = conjectures.iter().filter_map(|it| Some((it.formula, settle(it)?))).collect();
        for (at, settled) in settled {
            let formula = &mut audit.report.formulas[at];
            match settled {
                Settled::Proved { line, proof } => {
                    (formula.follows_from, formula.proof) = (Some(line), proof)
                }
                Settled::Refuted(detail) => audit.report.refute(at, detail),
            }
        }
    }

    fn settle(
        &self,
        reading: &Reading,
        audit: &Audit,
        premise: &EntryDefinition,
        cited: &Cited,
        work: &Work,
    ) -> Option<Settled> {
        let (report, line) = (&audit.report, premise.line);
        let formula = &report.formulas[reading.formula];
        cited.values().all(|cited| cited.has_recurrence()).then_some(())?;
        work.take(STEPS_TO_READ)?;
        let mut texts = BTreeMap::new();
        premise.write("a", &mut texts)?;
        cited.iter().try_for_each(|(id, cited)| cited.write(id, &mut texts))?;
        let subject =
            AnySequence::parse(&texts.into_values().collect::<Vec<_>>().join("; "), Some("a")).ok()?;

        let mut claim = reading.claim.clone();
        let offset_of = |name: &str| cited.get(name).map_or(report.offset, |cited| cited.sequence.offset());
        claim.statements.iter_mut().for_each(|statement| start_where_terms_exist(statement, &offset_of));
        let needs_range = formula.verdict == OnTerms::NeedsRange;
        if needs_range {
            claim.series.iter_mut().for_each(|series| series.start = Some(report.offset));
        }
        let decision = work.decide(self, &claim, &subject).filter(|decision| decision.extended.is_empty())?;
        match &decision.verdict {
            Verdict::Proved => {
                let proof = ConjectureProof {
                    conjecture: &formula.text,
                    is_whole: reading.is_whole,
                    is_series: !claim.series.is_empty(),
                    needs_range,
                    premise,
                    cited,
                    sides: linear_sides(claim, &decision, &subject).unwrap_or_default(),
                    decision: &decision,
                };
                Some(Settled::Proved { line, proof: self.proof_wording.map(|words| words(&proof)) })
            }
            // On the listed terms the test has had its say.
            Verdict::False(counterexample)
                if let [(_, n)] = counterexample.at[..]
                    && reading.is_whole
                    && n >= report.offset + report.terms as i64 =>
            {
                let are = if cited.is_empty() && premise.cited.is_empty() {
                    "is"
                } else {
                    "and the cited entries are"
                };
                Some(Settled::Refuted(format!(
                    "fails at n = {n}, past the entry's terms, if line {line} {are} right"
                )))
            }
            _ => None,
        }
    }
}

/// Raises a typed lower bound, as in `a(n) = a(n-2) for n > 0`, until every term has an index of its sequence.
fn start_where_terms_exist(statement: &mut Statement, offset_of: &dyn Fn(&str) -> i64) {
    fn first(expr: &Expr, variable: &str, offset_of: &dyn Fn(&str) -> i64) -> Option<i64> {
        let own = expr.as_term().and_then(|(name, index)| {
            let (step, shift) = index.affine()?.line(variable, 1, 0).filter(|(step, _)| *step > 0)?;
            shift.checked_sub(offset_of(name))?.div_euclid(step).checked_neg()
        });
        expr.children().into_iter().map(|child| first(child, variable, offset_of)).fold(own, Option::max)
    }
    if let (Some(from), Ok(Some(variable))) = (statement.range.from, statement.index_variable()) {
        let firsts = statement.sides.iter().filter_map(|side| first(side, variable, offset_of));
        statement.range.from = Some(firsts.fold(from, i64::max));
    }
}

fn linear_sides(claim: Claim, decision: &Decision, subject: &AnySequence) -> Option<Vec<Comparison>> {
    decision.parts.iter().all(|part| part.method == Some(ProofMethod::GeneratingFunction)).then_some(())?;
    let members = subject.system().filter_map(|(name, class)| Some((name, class.linear().ok()?)));
    let mut members: Vec<_> = members.collect();
    members.sort_by_key(|(name, _)| *name != "a");
    let sides = notation::Claim::from_tree(claim).ok()?.comparisons_of(&members).ok()?;
    sides.iter().all(|sides| sides.has_own_sides && sides.left == sides.right).then_some(sides)
}
