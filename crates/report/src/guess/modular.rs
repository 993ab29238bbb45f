//! The outcome of a guess modulo a prime.

use mtoh_engine::ModularGuess;
use mtoh_recurrence::{BigInt, ModularConjecture};
use num_traits::{One, ToPrimitive, Zero};
use serde_json::{Value, json};

use crate::table::wrap;

/// A fit is doubted if random residues would give one more often than once in so many times.
const TELLING_ODDS: f64 = 1e4;

/// The odds against random residues confirming a recurrence this well, if they are short.
fn short_odds(guess: &ModularGuess, fit: &ModularConjecture) -> Option<f64> {
    Some(guess.modulus.to_f64()?.powf(fit.spare as f64)).filter(|odds| *odds < TELLING_ODDS)
}

/// The reason to doubt the conjecture, if there is one.
pub fn caution(guess: &ModularGuess) -> Option<String> {
    let odds = short_odds(guess, guess.fit.as_ref().ok()?)?;
    Some(format!("Caution: about 1 in {odds:.0} lists of random residues fit as well. Give more terms."))
}

/// The conjecture, or why there is none, wrapped to `width` columns.
pub fn text(guess: &ModularGuess, width: usize) -> String {
    let ModularGuess { modulus, offset, terms, fit } = guess;
    let paragraphs = match fit {
        Ok(fit) => {
            let taps = fit.signature.iter().zip(1..).filter(|(value, _)| !value.is_zero());
            let tap = |(value, lag): (&BigInt, usize)| match value.is_one() {
                true => format!("a(n-{lag})"),
                false => format!("{value}*a(n-{lag})"),
            };
            let rule = if fit.signature.is_empty() {
                "0".into()
            } else {
                taps.map(tap).collect::<Vec<_>>().join(" + ")
            };
            let initial: Vec<_> =
                fit.initial.iter().zip(*offset..).map(|(value, n)| format!("a({n}) = {value}")).collect();
            let mut paragraphs = vec![
                format!("Conjecture, not proved. Spare terms that confirm it: {}.", fit.spare),
                format!("a(n) == {rule} (mod {modulus}) for n >= {}", offset + initial.len() as i64),
            ];
            paragraphs.extend((!initial.is_empty()).then(|| initial.join(", ")));
            paragraphs.extend(caution(guess));
            paragraphs
        }
        Err(Some(length)) => vec![format!(
            "No linear recurrence of length {length} or less fits modulo {modulus}. A longer one needs more terms \
             than these {terms}."
        )],
        Err(None) => vec!["There are too few terms to leave enough of them spare. Give more terms.".into()],
    };
    paragraphs.iter().flat_map(|paragraph| wrap(paragraph, width)).map(|line| line + "\n").collect()
}

/// `{signature, modulus, offset, initial, holds_from, conjecture, spare, cautions}`, or without a fit
/// `{signature: null, modulus, terms, ruled_out}`.
pub fn json(guess: &ModularGuess) -> Value {
    let strings = |values: &[BigInt]| values.iter().map(ToString::to_string).collect::<Vec<_>>();
    let modulus = guess.modulus.to_string();
    match &guess.fit {
        Ok(fit) => json!({
            "signature": strings(&fit.signature),
            "modulus": modulus,
            "offset": guess.offset,
            "initial": strings(&fit.initial),
            "holds_from": guess.offset + fit.initial.len() as i64,
            "conjecture": true,
            "spare": fit.spare,
            "cautions": short_odds(guess, fit).map(|_| json!({ "kind": "chance" })).as_slice(),
        }),
        Err(ruled_out) => {
            json!({ "signature": null, "modulus": modulus, "terms": guess.terms, "ruled_out": ruled_out })
        }
    }
}
