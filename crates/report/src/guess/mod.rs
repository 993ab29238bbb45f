//! The outcome of a guess: a conjecture with the reasons to doubt it, or why there is none.

pub mod cautions;
pub mod holonomic;
pub mod miss;
pub mod modular;

use std::fmt::Write;

use mtoh_closed_form::Error;
use mtoh_engine::{Fit, RowFit};
use mtoh_recurrence::BigRational;
use serde_json::{Value, json};

use crate::analysis::{Analysis, Format};
use crate::statement::Statement;

/// The analysis of the conjecture, marked as one.
pub fn analysis(fit: &Fit) -> Analysis<'_> {
    Analysis::new(fit.conjecture.sequence()).conjectured(fit.conjecture.spare())
}

/// The analysis and the cautions, wrapped to `width` columns.
pub fn text(fit: &Fit, width: usize) -> Result<String, Error> {
    Ok(analysis(fit).render(Format::Text { width })? + &cautions::text(&fit.cautions, width))
}

/// The recurrence and the cautions, without the closed form, which can take far longer than the guess.
pub fn brief(fit: &Fit, width: usize) -> String {
    let sequence = fit.conjecture.sequence();
    let lines = Statement::recurrence(sequence).map(|statement| statement.text()).unwrap_or_default();
    let lines = format!("  {}\n", lines.join("; "));
    format!("{}\n{lines}{}", analysis(fit).caveat().unwrap_or_default(), cautions::text(&fit.cautions, width))
}

/// The analysis and `cautions`. Of a recurrence that is too long for a closed form, only the basic fields.
pub fn json(fit: &Fit) -> Result<Value, Error> {
    let mut object = if fit.has_closed_form() { analysis(fit).json()? } else { recurrence_json(fit) };
    object["cautions"] = cautions::json(&fit.cautions);
    Ok(object)
}

fn recurrence_json(fit: &Fit) -> Value {
    let (sequence, spare) = (fit.conjecture.sequence(), fit.conjecture.spare());
    let strings = |values: Vec<BigRational>| values.iter().map(ToString::to_string).collect::<Vec<_>>();
    json!({
        "offset": sequence.offset(),
        "signature": strings(sequence.signature()),
        "generating_function": {
            "numerator": strings(sequence.numerator().coefficients()),
            "denominator": strings(sequence.denominator().coefficients()),
        },
        "closed_form": null,
        "conjecture": true,
        "spare": spare,
    })
}

/// What a line of a batch says after its id: `signature`, and `cautions` if there are any.
// Inlined so that it is optimised with its caller, as this crate is not.
#[inline]
pub fn row_fields(fit: Option<RowFit>) -> String {
    let Some(RowFit { signature, cautions }) = fit else { return "\"signature\":null".into() };
    let mut json = String::from("\"signature\":[");
    for (position, value) in signature.iter().enumerate() {
        // Writing to a string cannot fail.
        let _ = write!(json, "{}\"{value}\"", if position == 0 { "" } else { "," });
    }
    json.push(']');
    if !cautions.is_empty() {
        let _ = write!(json, ",\"cautions\":{}", cautions::json(&cautions));
    }
    json
}

/// The same for a line that could not be read: a null `signature`, and the `error`.
pub fn bad_row_fields(error: &str) -> String {
    format!("\"signature\":null,\"error\":{}", Value::from(error))
}

/// A line of a batch: the JSON object with `id` and `fields`.
#[inline]
pub fn row(id: &str, fields: &str) -> String {
    format!("{{\"id\":{},{fields}}}\n", Value::from(id))
}
