//! The characteristic roots and the growth that they cause, with correctly rounded digits.

use mtoh_closed_form::{ClosedForm, Error, Growth, Real, Root};
use serde_json::{Value, json};

use super::document::Section;
use super::rule::n;
use super::sentence::Sentence;
use crate::formula::{Formula, ROOT};
use crate::table::{Cell, Column, Table};

/// The most rows in the table of roots; JSON has them all.
const MOST_ROWS: usize = 20;
/// A longer polynomial or fraction is named by its degree or given as a decimal.
const LONGEST_EXACT: usize = 40;

/// Where roots cannot be certified within the limits, the section says so: the exact results stand without them.
pub(super) fn sections(form: &ClosedForm, digits: usize) -> Vec<Section> {
    if form.parts().is_empty() {
        return Vec::new();
    }
    let excuse = |error| Sentence::new(format!("Not found: {error}."));
    let roots = match roots_table(form, digits) {
        Ok(table) => Section { heading: "Roots", sentences: Vec::new(), table: Some(table) },
        Err(error) => return vec![Section::new("Roots", vec![excuse(error)])],
    };
    let growth = form.growth().and_then(|growth| growth.map(|growth| describe(&growth, digits)).transpose());
    vec![
        roots,
        Section::new("Growth", growth.unwrap_or_else(|error| Some(excuse(error))).into_iter().collect()),
    ]
}

/// A short fraction as it is, and anything else rounded.
pub(crate) fn brief(value: &Real, digits: usize) -> Result<String, Error> {
    exact_or_rounded(value, LONGEST_EXACT, digits)
}

/// A fraction of at most `longest` characters as it is, and anything else rounded.
pub(crate) fn exact_or_rounded(value: &Real, longest: usize, digits: usize) -> Result<String, Error> {
    let exact = value.as_rational().map(ToString::to_string).filter(|exact| exact.len() <= longest);
    exact.map_or_else(|| value.decimal(digits), Ok)
}

fn roots_table(form: &ClosedForm, digits: usize) -> Result<Table, Error> {
    let headings = [
        Column::right("Root"),
        Column::right("Modulus"),
        Column::right("Multiplicity"),
        Column::left("Factor"),
    ];
    let mut table = Table::new(headings);
    let roots = form.roots()?;
    let mut unlisted = roots.len();
    for root in roots.iter().filter(|root| !root.is_below_axis()).take(MOST_ROWS) {
        let real = brief(&root.real_part(), digits)?;
        let value = if root.is_real() {
            Cell::number(real)
        } else {
            Cell::text(format!("{real} ± {}i", root.imaginary_part().decimal(digits)?))
        };
        let factor = Formula::polynomial(&root.polynomial().primitive(), ROOT);
        let factor = match factor.to_string().len() {
            ..=LONGEST_EXACT => factor.into(),
            _ => Cell::text(format!("of degree {}", root.polynomial().numerators().len() - 1)),
        };
        table.push_row([
            value,
            Cell::number(brief(&root.modulus(), digits)?),
            Cell::number(root.multiplicity()),
            factor,
        ]);
        unlisted -= if root.is_real() { 1 } else { 2 };
    }
    Ok(match unlisted {
        0 => table,
        _ => table.with_note(format!(
            "These are the largest of {} roots; the JSON format has them all.",
            roots.len()
        )),
    })
}

fn describe(growth: &Growth, digits: usize) -> Result<Sentence, Error> {
    let mut names = Vec::new();
    let mut exact_or_named = |name: &'static str, value: &Real| {
        Ok::<_, Error>(match value.as_rational().filter(|exact| exact.to_string().len() <= LONGEST_EXACT) {
            Some(exact) => Formula::rational(exact),
            None => {
                names.push(
                    Sentence::from(Formula::symbol(name)).words(format!(" ≈ {}", value.decimal(digits)?)),
                );
                Formula::symbol(name)
            }
        })
    };
    let (term, power) = (Formula::call("a", n()), n().pow(Formula::integer(growth.power())));
    let leading = growth.leading_roots();
    let (claim, remark) = match growth.constant() {
        Some(constant) => {
            let factors = [
                exact_or_named("C", constant)?,
                power,
                exact_or_named(ROOT, &leading[0].real_part())?.pow(n()),
            ];
            (term.asymptotic_to(Formula::product(factors)), String::new())
        }
        None => {
            let bound = Formula::product([power, exact_or_named("R", &growth.modulus())?.pow(n())]);
            let remark = format!("; {} roots share the largest modulus", growth.roots().len());
            (term.equals(Formula::call("O", bound)), remark)
        }
    };
    let opening = Sentence::from(claim).words(if names.is_empty() { "" } else { ", where " });
    Ok(opening.then(Sentence::joined(names, " and ")).words(remark))
}

/// Adds `roots` and `growth`; if they are past a limit, both are null and `roots_error` says why.
pub(super) fn extend_json(object: &mut Value, form: &ClosedForm, digits: usize) {
    let root = |root: &Root| {
        Ok(json!({
            "re": root.real_part().decimal(digits)?,
            "im": root.imaginary_part().decimal(digits)?,
            "modulus": root.modulus().decimal(digits)?,
            "multiplicity": root.multiplicity(),
        }))
    };
    let growth = |growth: Growth| {
        Ok::<_, Error>(json!({
            "modulus": growth.modulus().decimal(digits)?,
            "power": growth.power(),
            "constant": growth.constant().map(|constant| constant.decimal(digits)).transpose()?,
            "dominant_roots": growth.roots().len(),
        }))
    };
    let found = form.roots().and_then(|roots| {
        let roots = roots.iter().map(root).collect::<Result<Vec<_>, Error>>()?;
        Ok((json!(roots), json!(form.growth()?.map(growth).transpose()?)))
    });
    (object["roots"], object["growth"]) = found.unwrap_or_else(|error| {
        object["roots_error"] = error.to_string().into();
        (Value::Null, Value::Null)
    });
}
