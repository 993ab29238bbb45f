//! How much of an entry's formula section a check has understood.

use std::collections::HashMap;

use mtoh_notation::without_credits;

use super::{Entry, Report, Verdict};

/// A count of `%F` lines. Those that only open or close a block are left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// All the lines.
    pub lines: u64,
    /// The lines that have a formula, and none that is not understood.
    pub understood: u64,
}

impl std::ops::AddAssign for Coverage {
    fn add_assign(&mut self, other: Self) {
        self.lines += other.lines;
        self.understood += other.understood;
    }
}

impl Entry {
    /// The count for the `report` of this entry's check.
    pub fn coverage(&self, report: &Report) -> Coverage {
        let mut is_understood = HashMap::new();
        for formula in &report.formulas {
            *is_understood.entry(formula.line).or_insert(true) &= formula.verdict != Verdict::NotUnderstood;
        }
        let mut coverage = Coverage::default();
        for field in self.fields('F').filter(|field| !only_marks_block(&field.text)) {
            coverage.lines += 1;
            coverage.understood += u64::from(is_understood.get(&field.line) == Some(&true));
        }
        coverage
    }
}

/// `From _A Name_, Jan 01 2020: (Start)`, `Conjectures: (Start)` or `(End)`.
fn only_marks_block(line: &str) -> bool {
    const LONGEST: usize = 1000;
    let lower = line.to_lowercase();
    line.len() <= LONGEST
        && (lower.contains("(start)") || lower.contains("(end)"))
        && without_credits(&line.replace("(START)", "").replace("(END)", ""))
            .trim_matches([' ', ':', '.', ',', '-'])
            .chars()
            .all(|c| c.is_alphabetic() && lower.contains("(start)"))
}
