//! The audit as text.

use mtoh_engine::{CheckSummary, Checked};
use mtoh_oeis::entry::{Coverage, Verdict};

use super::{obstacle, place};
use crate::escape;
use crate::findings::{beside_formulas, entry_text, formula_text, is_notable, list};
use crate::plural::counted;

/// Empty if there is nothing to say.
pub(super) fn answer(file: &str, checked: &Checked, lists_all: bool, is_only_file: bool) -> String {
    let body = match checked {
        Checked::Entry(_, report) if lists_all && is_only_file => return entry_text(report),
        Checked::Entry(_, report) if lists_all => entry_text(report),
        Checked::Entry(_, report) => {
            let notable = report.formulas.iter().filter(|formula| is_notable(formula));
            notable.map(formula_text).chain([list(&beside_formulas(report))]).collect()
        }
        Checked::BFile(report) => list(&report.findings),
        Checked::Unchecked { error, .. } => {
            let (line, why) = obstacle(error);
            let line = line.map_or(String::new(), |line| format!("line {line}: "));
            format!("{line}NOT CHECKED: {}\n", escape::line(&why))
        }
    };
    let heading = checked.id().filter(|_| is_only_file).map_or_else(|| place(file, checked), str::to_owned);
    if body.is_empty() { body } else { format!("{}\n{body}", escape::line(&heading)) }
}

pub(super) fn summary(summary: &CheckSummary) -> String {
    rows(summary).into_iter().map(|(label, value)| format!("{label}: {value}\n")).collect()
}

/// The summary's labels and values.
pub(super) fn rows(summary: &CheckSummary) -> Vec<(&'static str, String)> {
    let entries = format!("{} {}", summary.entries, if summary.entries == 1 { "entry" } else { "entries" });
    let checked = match (summary.entries, summary.bfiles) {
        (_, 0) => entries,
        (0, bfiles) => counted(bfiles, "b-file"),
        (_, bfiles) => format!("{entries} and {}", counted(bfiles, "b-file")),
    };
    let mut rows = vec![("Checked", checked)];
    if summary.unchecked > 0 {
        rows.push(("Could not be checked", summary.unchecked.to_string()));
    }
    if summary.skipped > 0 {
        rows.push(("Other files, skipped", summary.skipped.to_string()));
    }
    rows.push((
        "Found",
        format!("{}, {}", counted(summary.findings, "error"), counted(summary.warnings, "warning")),
    ));
    if summary.entries > 0 {
        let verdicts = [
            (Verdict::Agrees, "agreeing"),
            (Verdict::NeedsRange, "needing a range"),
            (Verdict::Fails, "failing"),
            (Verdict::NotUnderstood, "not understood"),
        ];
        let verdicts = verdicts.map(|(verdict, words)| format!("{} {words}", summary.formulas(verdict)));
        rows.extend([
            ("Formulas", verdicts.join(", ")),
            ("Conjectured lines proved", summary.proved.to_string()),
            ("Formula lines fully understood", share(summary.coverage)),
            ("In entries with a signature", share(summary.coverage_with_signature)),
        ]);
    }
    rows
}

/// Rounded down, so that it never claims too much.
fn share(Coverage { lines, understood, .. }: Coverage) -> String {
    let percentage =
        (1000 * understood).checked_div(lines).map(|tenths| format!(" ({}.{}%)", tenths / 10, tenths % 10));
    format!("{understood} of {lines}{}", percentage.unwrap_or_default())
}
