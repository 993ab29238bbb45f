//! The verdict on a claim.

use mtoh_closed_form::{Refutation, Verdict};
use mtoh_recurrence::notation::{Comparison, Relation};
use serde_json::{Value, json};

use crate::table::wrap;

/// The verdict in words: its first word is "Proved", "False" or "Undecided".
pub fn text(comparisons: &[Comparison], verdict: &Verdict, width: usize) -> String {
    let paragraphs = match verdict {
        Verdict::Proved => {
            let (terms, runs): (Vec<_>, Vec<_>) =
                comparisons.iter().partition(|part| part.last == Some(part.left.offset()));
            let mut ranges: Vec<_> = runs.iter().map(|part| range(part)).collect();
            let mut indices: Vec<_> =
                terms.iter().map(|part| part.index(part.left.offset()).to_string()).collect();
            indices.dedup();
            ranges.extend((!indices.is_empty()).then(|| format!("n = {}", indices.join(", "))));
            ranges.dedup();
            let mut methods: Vec<_> =
                if runs.is_empty() { terms } else { runs }.into_iter().map(method).collect();
            methods.sort_unstable();
            methods.dedup();
            vec![format!("Proved for {}.", ranges.join(", and for ")), methods.join(" ")]
        }
        Verdict::False(refutation) => refuted(refutation),
        Verdict::Undecided(reason) => vec![format!("Undecided: {reason}.")],
    };
    paragraphs.iter().flat_map(|paragraph| wrap(paragraph, width)).map(|line| line + "\n").collect()
}

fn range(comparison: &Comparison) -> String {
    let first = comparison.index(comparison.left.offset());
    let class = match (comparison.modulus, comparison.residue) {
        (1, _) => "n".into(),
        (2, 0) => "even n".into(),
        (2, _) => "odd n".into(),
        (modulus, residue) => format!("n == {residue} (mod {modulus}) with n"),
    };
    match comparison.last.map(|last| comparison.index(last)) {
        None => format!("all {class} >= {first}"),
        Some(last) => format!("all {class} from {first} to {last}"),
    }
}

fn method(comparison: &Comparison) -> &'static str {
    if comparison.last.is_some() {
        "Each index of the range is decided exactly."
    } else if comparison.relation == Relation::Equal {
        "Both sides have the same rational generating function."
    } else {
        "The difference of the sides is exact on its first terms, and a proved bound keeps its sign after them."
    }
}

fn refuted(refutation: &Refutation) -> Vec<String> {
    let mut lines = vec![format!("False. The first counterexample is n = {}.", refutation.index)];
    if let Some((left, right)) = &refutation.sides {
        lines.push(format!("There the left side is {left} and the right side is {right}."));
    }
    match refutation.holds_from {
        Some(from) => lines.push(format!("It is proved to hold from n = {from} on.")),
        None if refutation.fails_for_ever => lines.push("It fails at infinitely many n.".into()),
        None => {}
    }
    lines
}

/// `{verdict, counterexample: {n, left, right}, holds_from, reason, ranges}`, with null for what
/// does not apply.
pub fn json(comparisons: &[Comparison], verdict: &Verdict) -> Value {
    let (word, refutation, reason) = match verdict {
        Verdict::Proved => ("proved", None, None),
        Verdict::False(refutation) => ("false", Some(refutation), None),
        Verdict::Undecided(reason) => ("undecided", None, Some(reason)),
    };
    let counterexample = refutation.map(|refutation| {
        let (left, right) =
            refutation.sides.as_ref().map(|(left, right)| (left.to_string(), right.to_string())).unzip();
        json!({ "n": refutation.index, "left": left, "right": right })
    });
    let holds_from = refutation.and_then(|refutation| refutation.holds_from);
    let mut ranges: Vec<_> = comparisons
        .iter()
        .map(|part| {
            let (from, to) = (part.index(part.left.offset()), part.last.map(|last| part.index(last)));
            json!({ "from": from, "to": to, "step": part.modulus })
        })
        .collect();
    ranges.dedup();
    json!({ "verdict": word, "counterexample": counterexample, "holds_from": holds_from, "reason": reason, "ranges": ranges })
}
