//! The audit as JSON, laid out as `serde_json` would lay out the whole.

use mtoh_engine::{CheckSummary, Checked};
use mtoh_oeis::Kind;
use mtoh_oeis::entry::{Coverage, Verdict};
use serde_json::{Value, json};

use super::obstacle;
use crate::findings::{contents_json, finding_json, verdict_name};
use crate::json::merged;

const LISTS: [&str; 4] = ["findings", "warnings", "formulas", "bfiles"];
const FINDINGS: usize = 0;
const WARNINGS: usize = 1;
const FORMULAS: usize = 2;
const BFILES: usize = 3;

/// Each item, with the list that it belongs in.
pub(super) fn items(file: &str, checked: &Checked) -> Vec<(usize, String)> {
    let mut items = Vec::new();
    let mut add = |list, fields| {
        let item = merged(json!({ "file": file, "entry": checked.id() }), fields);
        items.push((list, format!("\n{item:#}").replace('\n', "\n    ")));
    };
    for finding in checked.findings() {
        add(if finding.kind.is_warning() { WARNINGS } else { FINDINGS }, finding_json(finding));
    }
    match checked {
        Checked::BFile(report) => add(BFILES, contents_json(report)),
        Checked::Entry(_, report) => {
            for formula in &report.formulas {
                let fields = json!({
                    "line": formula.line,
                    "formula": formula.text,
                    "verdict": verdict_name(formula.verdict),
                    "detail": formula.detail,
                    "correction": formula.correction,
                    "follows_from": formula.follows_from,
                    "proof": formula.proof,
                });
                add(FORMULAS, fields);
            }
        }
        Checked::Unchecked { error, .. } => {
            let (line, why) = obstacle(error);
            add(FINDINGS, json!({ "line": line, "message": why, "kind": Kind::Unreadable.name() }));
        }
    }
    items
}

/// What stands before, between and after the lists, which have `counts` items.
pub(super) fn frame(summary: &CheckSummary, counts: [u64; 4]) -> Vec<String> {
    let (mut pieces, mut before) = (Vec::new(), "{");
    for (name, count) in LISTS.into_iter().zip(counts) {
        pieces.push(format!("{before}\n  \"{name}\": ["));
        before = if count == 0 { "]," } else { "\n  ]," };
    }
    let summary = format!("{:#}", summary_json(summary)).replace('\n', "\n  ");
    pieces.push(format!("{before}\n  \"summary\": {summary}\n}}\n"));
    pieces
}

fn summary_json(summary: &CheckSummary) -> Value {
    let verdicts = [Verdict::Agrees, Verdict::NeedsRange, Verdict::Fails, Verdict::NotUnderstood];
    let verdicts: Value =
        verdicts.into_iter().map(|one| (verdict_name(one), summary.formulas(one))).collect();
    let coverage = |count: Coverage| json!({ "lines": count.lines, "understood": count.understood });
    json!({
        "entries": summary.entries,
        "bfiles": summary.bfiles,
        "unchecked": summary.unchecked,
        "skipped": summary.skipped,
        "findings": summary.findings,
        "warnings": summary.warnings,
        "verdicts": verdicts,
        "proved": summary.proved,
        "coverage": coverage(summary.coverage),
        "coverage_with_signature": coverage(summary.coverage_with_signature),
    })
}
