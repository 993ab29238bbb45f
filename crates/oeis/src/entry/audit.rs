//! The check of one entry: what it may draw on, its steps, and what it leaves for a prover.

use mtoh_algebra::Transcendentals;
use mtoh_recurrence::Sequence;

use super::data::{Data, Shared};
use super::{Entry, Formula, Library, Report, Verdict, cross_check, statement, trial};
use crate::against::Comparison;
use crate::error::ReadError;
use crate::finding::{Findings, Kind};
use crate::source::TermSource;

/// What a check may draw on besides the entry.
#[derive(Clone, Copy, Default)]
pub struct Resources<'a> {
    /// Terms to compare the entry's with.
    pub against: Option<&'a dyn TermSource>,
    /// The entries that A-numbers stand for.
    pub library: Option<&'a dyn Library>,
    /// Without these, a formula that needs the value of a logarithm or the like is not understood.
    pub transcendentals: Option<&'a dyn Transcendentals>,
}

/// A checked entry, with the trees of the formulas that hold for its terms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audit {
    /// The verdicts.
    pub report: Report,
    /// In the order of the formulas.
    pub readings: Vec<Reading>,
}

/// What a formula that holds for the entry's terms says. The entry's own sequence is called `a` in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// Its place among the [formulas](Report::formulas) of the report.
    pub formula: usize,
    /// Its statement or its series. The range starts where the terms show it to hold.
    pub claim: mtoh_notation::Claim,
    /// Whether it stands in the entry's name.
    pub in_name: bool,
    /// Whether all the words around it were understood, so that it is surely claimed for all of its range.
    pub is_whole: bool,
}

impl Report {
    /// Records that the formula at this place fails after all. `detail` starts with `fails`.
    pub fn refute(&mut self, formula: usize, detail: String) {
        let formula = &mut self.formulas[formula];
        let (line, message) = (formula.line, format!("`{}` {detail}", formula.text));
        let warning = format!("`{}` {}", formula.text, formula.detail);
        (formula.verdict, formula.detail) = (Verdict::Fails, detail);
        self.findings.retain(|finding| finding.line != line || finding.message != warning);
        let place = self.findings.partition_point(|finding| finding.line <= line);
        self.findings.insert(place, crate::Finding { line, kind: Kind::Formula, message, unlisted: 0 });
    }
}

impl Entry {
    /// Tests the formulas in `%N` and `%F`, the signature in `%H` and the recurrences in `%t` against
    /// the terms, and then against each other for all n. `against` is compared with the terms.
    pub fn check(&self, against: Option<&Sequence>) -> Result<Report, ReadError> {
        let resources = Resources { against: against.map(|sequence| sequence as _), ..Resources::default() };
        self.audit(resources).map(|audit| audit.report)
    }

    /// Like [`check`](Self::check), with more to draw on.
    pub fn audit(&self, resources: Resources) -> Result<Audit, ReadError> {
        let offset = self.offset.ok_or_else(|| {
            ReadError::new(
                None,
                "the entry has no offset, so its formulas cannot be tested",
                "add its %O line, as in `%O A000045 0,4`",
            )
        })?;
        let data = Data { offset, terms: &self.terms, shared: &Shared::new(resources) };
        let mut trials = trial::try_all(statement::find_all(self), self, data);
        cross_check::run(&mut trials, data);
        let readings = trials.iter().enumerate().filter_map(|(at, trial)| trial.reading(at)).collect();
        let formulas: Vec<Formula> = trials.into_iter().map(|trial| trial.formula).collect();

        let mut findings = Findings::default();
        for formula in &formulas {
            let kind = match formula.verdict {
                Verdict::Fails => Kind::Formula,
                Verdict::NeedsRange => Kind::Advice,
                _ => continue,
            };
            findings.add(formula.line, kind, || format!("`{}` {}", formula.text, formula.detail));
        }
        super::lint::run(self, &mut findings);
        if let Some(mut comparison) = resources.against.map(Comparison::new) {
            for ((index, term), &line) in (offset..).zip(&self.terms).zip(&self.term_lines) {
                comparison.push(line, index, term.to_string().as_bytes(), &mut findings);
            }
            comparison.finish(&mut findings);
        }
        let (id, terms, findings) = (self.id.clone(), self.terms.len(), findings.into_sorted());
        Ok(Audit { report: Report { id, offset, terms, formulas, findings }, readings })
    }
}
