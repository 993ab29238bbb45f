//! A recurrence with polynomial coefficients, and a differential equation, as formulas and as JSON.

use mtoh_closed_form::factor;
use mtoh_engine::holonomic::{DifferentialEquation, Holonomic, Recurrence};
use mtoh_recurrence::{BigRational, Polynomial};
use num_traits::Signed;
use serde_json::{Value, json};

use crate::analysis::Sentence;
use crate::formula::{Formula, Syntax};

/// A polynomial of a higher degree, or with longer coefficients, is not factored.
const HIGHEST_FACTORED: usize = 40;
const LONGEST_FACTORED: u64 = 1000;

/// `{polynomials, holds_from}`. Coefficients are strings, from the constant term up.
pub(crate) fn rule_json(recurrence: &Recurrence) -> Value {
    let polynomials: Vec<_> = recurrence.polynomials().iter().map(coefficients).collect();
    json!({ "polynomials": polynomials, "holds_from": recurrence.holds_from })
}

/// `(n + 1)*a(n) - 2*(2*n - 1)*a(n-1) = 0`, without its range.
pub(crate) fn rule_text(recurrence: &Recurrence, name: &str) -> String {
    rule(recurrence, name).to_string()
}

/// `2*A(x) - (1 - 4*x)*A'(x) = 0`, with the highest derivative first.
pub(crate) fn equation_text(equation: &DifferentialEquation) -> String {
    differential(equation).to_string()
}

/// The recurrence, its range and the values that it does not fix, in the notation that mtoh reads.
pub fn definition(sequence: &Holonomic, name: &str) -> String {
    let rule = ranged_rule(sequence.recurrence(), name);
    Sentence::joined(std::iter::once(rule).chain(values(sequence, name)), "; ").render(Syntax::Plain)
}

/// The zero polynomial is `["0"]`, so that every list has a constant term.
pub(super) fn coefficients(polynomial: &Polynomial) -> Vec<String> {
    (0..=polynomial.degree().unwrap_or(0)).map(|power| polynomial.coefficient(power).to_string()).collect()
}

/// ` for n >= first`.
pub(super) fn from(first: i64) -> Sentence {
    Sentence::new(" for ").math(Formula::symbol("n").at_least(Formula::integer(first)))
}

/// `a(n-lag)`.
pub(super) fn earlier(name: &str, lag: i64) -> Formula {
    Formula::call(name, Formula::sum([Formula::symbol("n"), Formula::integer(-lag)]))
}

fn rule(recurrence: &Recurrence, name: &str) -> Formula {
    let term = |(lag, polynomial)| Formula::product([in_factors(polynomial, "n"), earlier(name, lag)]);
    Formula::sum((0..).zip(recurrence.polynomials()).map(term)).equals(Formula::integer(0))
}

pub(crate) fn ranged_rule(recurrence: &Recurrence, name: &str) -> Sentence {
    Sentence::from(rule(recurrence, name)).then(from(recurrence.holds_from))
}

/// `a(0) = 1`, and so on.
pub(crate) fn values<'a>(sequence: &'a Holonomic, name: &'a str) -> impl Iterator<Item = Sentence> + 'a {
    sequence.values().iter().map(move |(index, term)| {
        Formula::call(name, Formula::integer(*index)).equals(Formula::rational(term)).into()
    })
}

pub(super) fn differential(equation: &DifferentialEquation) -> Formula {
    // The first coefficient is written with no minus sign.
    let lead = equation.polynomials.last().filter(|lead| !lead.is_zero());
    let flip = lead.is_some_and(|lead| lead.coefficient(lead.valuation().unwrap_or(0)).is_negative());
    let side = |polynomial| in_factors(polynomial, "x").negated_if(flip);
    let term = |(order, polynomial)| {
        Formula::product([side(polynomial), Formula::derivative("A", order, Formula::symbol("x"))])
    };
    Formula::sum(equation.polynomials.iter().enumerate().rev().map(term)).equals(side(&equation.right))
}

/// A polynomial as a number times its factors. Those in x start with the constant term, as series do.
pub(super) fn in_factors(polynomial: &Polynomial, variable: &'static str) -> Formula {
    let Some(degree) = polynomial.degree() else { return Formula::integer(0) };
    let is_series = variable == "x";
    let first = |of: &Polynomial| -> BigRational {
        of.coefficient(if is_series { of.valuation() } else { of.degree() }.unwrap_or(0))
    };
    let mut powers = vec![(polynomial.clone(), 1)];
    if (2..=HIGHEST_FACTORED).contains(&degree) && polynomial.height() <= LONGEST_FACTORED {
        powers = factor(polynomial).into_iter().map(|found| (found.polynomial, found.multiplicity)).collect();
    }
    for (base, _) in &mut powers {
        *base = base.primitive().scale(&first(&base.primitive()).signum());
    }
    powers.sort_by_cached_key(|(base, _)| {
        (base.valuation() == Some(0), base.degree(), base.coefficient(1).abs(), base.coefficient(0))
    });
    let number =
        powers.iter().fold(first(polynomial), |rest, (base, times)| rest / first(base).pow(*times as i32));
    let write = if is_series { Formula::series } else { Formula::polynomial };
    let factors = powers.iter().map(|(base, times)| write(base, variable).pow(Formula::integer(*times)));
    Formula::product(std::iter::once(Formula::rational(&number)).chain(factors))
}
