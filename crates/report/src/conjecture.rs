//! The proof of an entry's conjecture, in plain sentences that an editor can paste into the entry.

use std::collections::BTreeSet;

use mtoh_engine::{ConjectureProof, Derivation, EntryDefinition, Part, ProofMethod};
use mtoh_recurrence::notation::Comparison;
use mtoh_recurrence::{Polynomial, Sequence};

use crate::derivation::{evidence, ranged_rule, steps};
use crate::formula::{Formula, Syntax};
use crate::proof::{method, range};

/// A longer equation is described, not written: nobody would paste it.
const LONGEST_EQUATION: usize = 3000;

/// More initial values than this are named by their indices.
const MAX_SHOWN_VALUES: usize = 8;

/// The premises, the steps and the range, as one paragraph in ASCII.
pub fn text(proof: &ConjectureProof) -> String {
    let mut cited = BTreeSet::new();
    let all = proof.cited.iter().chain(&proof.premise.cited);
    let mut waiting: Vec<_> = all.collect();
    let mut sentences = Vec::new();
    // Each entry comes after those that it uses.
    while let Some(&(id, definition)) = waiting.last() {
        match definition.cited.iter().find(|(id, _)| !cited.contains(id)) {
            Some(first) => waiting.push(first),
            None => {
                waiting.pop();
                if cited.insert(id) {
                    sentences.extend(premise(id, definition));
                }
            }
        }
    }
    sentences.extend(premise("a", proof.premise));
    let parts = &proof.decision.parts;
    match &proof.sides[..] {
        [] => sentences.extend(parts.iter().flat_map(|part| by_method(part, proof))),
        _ if proof.is_series => sentences.push(same_fraction(proof)),
        sides => sentences.extend(sides.iter().map(both_sides)),
    }
    let covered = |part: &Part| {
        let condition = part.condition.as_ref().map(|condition| format!(" with {condition}"));
        part.ranges.iter().map(range).collect::<Vec<_>>().join(" and ") + &condition.unwrap_or_default()
    };
    let mut ranges: Vec<_> = parts.iter().map(covered).collect();
    ranges.dedup();
    let ranges = ranges.join(", and for ");
    sentences.push(match (proof.is_series, proof.is_whole) {
        (true, true) => format!("So the conjectured generating function gives a(n) for {ranges}."),
        (false, true) => format!("So the conjecture holds for {ranges}."),
        (_, false) => format!(
            "So \"{}\" holds for {ranges}. Nothing is said here of the words around that formula.",
            proof.conjecture
        ),
    });
    sentences
        .extend(proof.needs_range.then(|| "It needs that range: it is false at an earlier index.".into()));
    in_ascii(&sentences.join(" "))
}

/// The line that defines the sequence `name`, and the recurrence or the generating function that follows.
fn premise(name: &str, definition: &EntryDefinition) -> Vec<String> {
    let offset = definition.sequence.offset();
    let values = &definition.initial_values;
    let with = match values.len() {
        0 => String::new(),
        1..=MAX_SHOWN_VALUES => {
            let each = (offset..).zip(values).map(|(n, term)| format!("{name}({n}) = {term}"));
            format!(", with {}", each.collect::<Vec<_>>().join(", "))
        }
        count => format!(", with the listed terms up to {name}({})", offset + count as i64 - 1),
    };
    let kind = if definition.in_name { "name" } else { "formula" };
    let mut sentences = vec![match name {
        "a" => format!("Start from the {kind} \"{}\"{with}.", definition.text),
        _ => format!("The entry {name} has the {kind} \"{}\"{with}.", definition.text),
    }];
    if let Some(derived) = &definition.derived {
        sentences.extend(derived.evidence.iter().map(|step| evidence(step, LONGEST_EQUATION)));
        sentences.dedup();
        let mut recurrence = derived.sequence.recurrence().clone();
        recurrence.holds_from = recurrence.holds_from.max(offset + recurrence.order() as i64);
        sentences
            .push(format!("Hence {name}(n) obeys {}.", ranged_rule(&recurrence, name, LONGEST_EQUATION)));
    }
    if let Some((decision, linear)) = definition.obeys_rule.as_ref().zip(definition.sequence.linear().ok()) {
        let part = &decision.parts[0];
        let (fraction, range) = (fraction(linear), range(&part.ranges[0]));
        sentences
            .push(format!("The coefficients of {fraction} start alike, and obey that rule for {range}."));
        sentences.extend(match &part.method {
            Some(ProofMethod::Recurrence(derivation)) => steps(derivation, &part.ranges[0], LONGEST_EQUATION),
            other => other.iter().filter_map(method).collect(),
        });
        sentences.push(format!("So by induction that fraction is the g.f. of {name}(n)."));
    } else if let Ok(linear) = definition.sequence.linear() {
        let fraction = fraction(linear);
        sentences.push(match definition.derived {
            Some(_) => {
                format!("So do the coefficients of {fraction}, which start alike, so that is its g.f.")
            }
            None => format!("Then the g.f. of {name}(n) is rational; in lowest terms it is {fraction}."),
        });
    }
    sentences
}

fn same_fraction(proof: &ConjectureProof) -> String {
    let offset = proof.premise.sequence.offset();
    let part =
        if !proof.needs_range { String::new() } else { format!(", taken from its term in x^{offset} on,") };
    format!("The conjectured generating function{part} reduces to the same fraction.")
}

fn both_sides(sides: &Comparison) -> String {
    let (first, fraction) = (sides.left.offset(), fraction(&sides.left));
    let (place, m) = match sides.modulus {
        1 => (String::new(), "n"),
        modulus => {
            let index = Formula::polynomial(&Polynomial::from_integers([sides.residue, modulus]), "m");
            (format!(" at the index {}", index.render(Syntax::Plain)), "m")
        }
    };
    format!(
        "Multiplied by x^{m} and summed over {m} >= {first}, both sides of the conjecture{place} give {fraction}."
    )
}

fn by_method(part: &Part, proof: &ConjectureProof) -> Vec<String> {
    let Some(ProofMethod::Recurrence(derivation)) = &part.method else {
        return part.method.iter().filter_map(method).collect();
    };
    let comparison = match proof.is_series {
        true => format!("Now compare a(n) with the terms that \"{}\" gives.", proof.conjecture),
        false => "Now apply this to the two sides of the conjecture.".into(),
    };
    // The premises have given the sequences' own recurrences.
    let rest = Derivation { sequences: Vec::new(), ..(**derivation).clone() };
    [comparison].into_iter().chain(steps(&rest, &part.ranges[0], LONGEST_EQUATION)).collect()
}

/// The sum of the terms times x^n.
fn fraction(sequence: &Sequence) -> String {
    let Some(lowest) = sequence.numerator().valuation() else { return "0".into() };
    let power = Formula::symbol("x").pow(Formula::integer(sequence.offset() + lowest as i64));
    let top = Formula::product([power, Formula::series(&sequence.numerator().shifted_down(lowest), "x")]);
    top.over(Formula::series(sequence.denominator(), "x")).render(Syntax::Plain)
}

/// Only quoted formulas can have other characters.
fn in_ascii(text: &str) -> String {
    let spelled = |sign: char| match sign {
        '≤' => "<=".into(),
        '≥' => ">=".into(),
        '≠' => "!=".into(),
        '≡' => "==".into(),
        '−' | '–' => "-".into(),
        '·' | '×' => "*".into(),
        '²' => "^2".into(),
        '³' => "^3".into(),
        _ if sign.is_whitespace() => " ".into(),
        _ if sign.is_ascii_graphic() => sign.to_string(),
        _ => sign.escape_unicode().to_string(),
    };
    text.chars().map(spelled).collect()
}
