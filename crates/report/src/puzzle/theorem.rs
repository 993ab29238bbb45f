//! The answer of `optimum --prove`: the induction, and then the optimum as a sequence.

use mtoh_closed_form::Error;
use mtoh_engine::ProvedOptimum;
use mtoh_puzzle::Puzzle;
use serde_json::json;

use super::{Answer, about, describe};
use crate::analysis::{Analysis, Format};
use crate::json::merged;
use crate::table::wrap;

/// The optimum's recurrence, closed form and limit over S1000, with text wrapped to `width`.
pub fn proved_optimum(puzzle: Puzzle, proved: &ProvedOptimum, width: usize) -> Result<Answer, Error> {
    let (optimum, extent) = (proved.proof.optimum(), proved.proof.extent());
    let name = proved.entry.map(|entry| entry.name());
    let limit = proved.limit.as_ref().map(|limit| limit.to_string());
    let induction = format!(
        "The induction runs over the {} possible transfers of a tower in all colourings at once, whose lengths \
         are {} different sequences. Its step shows, for all n, that each length is attained and that none of {} \
         possible detours is shorter.",
        extent.transfers, extent.sequences, extent.inequalities
    );
    let analysis = Analysis::new(optimum);
    let text = format!(
        "{}\nProved for all n: the fewest moves for n disks are a(n){}.\n{}\n\n{}{}",
        describe(puzzle),
        name.map(|name| format!(" = {name}(n)")).unwrap_or_default(),
        wrap(&induction, width).join("\n"),
        analysis.render(Format::Text { width })?,
        limit.as_ref().map(|limit| format!("\nLimit of a(n)/S1000(n): {limit}\n")).unwrap_or_default()
    );
    let fields = json!({ "verdict": "proved", "limit": limit, "equals": name });
    Ok(Answer { text, json: merged(about(puzzle, fields), analysis.json()?) })
}

/// An induction that did not go through.
pub fn unproved(puzzle: Puzzle, reason: &str) -> Answer {
    let json = about(puzzle, json!({ "verdict": "undecided", "reason": reason, "limit": null }));
    Answer { text: format!("{}\nUndecided: {reason}.\n", describe(puzzle)), json }
}
