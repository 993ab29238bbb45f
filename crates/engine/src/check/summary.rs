//! The counts with which a check of many entries ends.

use std::collections::{HashMap, HashSet};

use mtoh_oeis::entry::{Coverage, Verdict};

use super::Checked;

/// The counts over all answers so far.
#[derive(Clone, Debug, Default)]
pub struct CheckSummary {
    /// The entries that were checked.
    pub entries: u64,
    /// The b-files that were checked.
    pub bfiles: u64,
    /// The entries and files that could not be.
    pub unchecked: u64,
    /// The files in folders that hold neither entries nor a b-file.
    pub skipped: u64,
    /// The findings other than warnings.
    pub findings: u64,
    /// The warnings.
    pub warnings: u64,
    /// The lines with a conjecture that is proved.
    pub proved: u64,
    /// The formula lines of all entries.
    pub coverage: Coverage,
    /// The formula lines of the entries that have a signature link.
    pub coverage_with_signature: Coverage,
    verdicts: HashMap<Verdict, u64>,
}

impl CheckSummary {
    /// Counts one more answer.
    pub fn add(&mut self, checked: &Checked) {
        for finding in checked.findings() {
            let count = if finding.kind.is_warning() { &mut self.warnings } else { &mut self.findings };
            *count += 1 + finding.unlisted;
        }
        match checked {
            Checked::BFile(_) => self.bfiles += 1,
            Checked::Unchecked { .. } => self.unchecked += 1,
            Checked::Entry(entry, report) => {
                self.entries += 1;
                for formula in &report.formulas {
                    *self.verdicts.entry(formula.verdict).or_default() += 1;
                }
                let proved = report.formulas.iter().filter(|formula| formula.follows_from.is_some());
                self.proved += proved.map(|formula| formula.line).collect::<HashSet<_>>().len() as u64;
                let coverage = entry.coverage(report);
                self.coverage += coverage;
                if entry.has_signature() {
                    self.coverage_with_signature += coverage;
                }
            }
        }
    }

    /// How many formulas have this verdict.
    pub fn formulas(&self, verdict: Verdict) -> u64 {
        self.verdicts.get(&verdict).copied().unwrap_or(0)
    }

    /// How many answers were counted.
    pub fn answers(&self) -> u64 {
        self.entries + self.bfiles + self.unchecked
    }

    /// Whether everything was checked, with no findings other than warnings.
    pub fn passes(&self) -> bool {
        self.findings == 0 && self.unchecked == 0
    }
}
