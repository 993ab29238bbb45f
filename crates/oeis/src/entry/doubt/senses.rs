//! The parts of the notation that authors mean in several senses. With one, a formula may agree but never fails.
//!
//! They use names like tau, omega and Stirling1 for different functions, and round bounds and roots in several
//! ways. A function joins the list below once its false alarms have been counted on real entries.

use mtoh_notation::functions::{self, Function, Linear};
use mtoh_notation::resolve::{self, Draft};
use mtoh_notation::syntax::{Domain, Expr, Kind, Summation};
use mtoh_recurrence::BigRational;
use num_traits::One;

use crate::a_number::is_a_number;
use crate::entry::clause::SERIES_VARIABLES;
use crate::entry::data::Data;

#[rustfmt::skip]
const MEASURED_FUNCTIONS: &[&str] = &[
    "binomial", "factorial", "floor", "ceiling", "round", "roundeven", "mod", "sqrt", "Fibonacci", "Lucas",
    "abs", "min", "max", "gcd", "lcm", "Catalan", "Bell", "Pell", "Stirling2", "prime", "phi", "sigma", "mu", "DivisorSigma",
    "exp", "log", "sin", "cos", "tan", "sec", "sinh", "cosh", "tanh", "sech", "arctan", "arcsin", "arcsinh", "arctanh",
    "deriv", "intformal", "SeriesReversion", "LambertW", "BesselI", "ChebyshevT", "ChebyshevU", "numerator", "denominator",
];

/// Why the formula must not be said to fail. It is looked at as typed, since resolving writes some
/// functions and constants out.
pub fn in_formula(formula: &Draft) -> Option<String> {
    let part = formula.statements().iter().find_map(|statement| {
        let mut variables = statement.variables().into_iter().map(|(name, _)| name);
        if let Some(name) = variables.find(|name| is_constant(name)) {
            Some(format!("`{name}`"))
        } else if !statement.is_equation() && statement.sides.iter().any(has_root) {
            Some("an irrational value".to_owned())
        } else {
            statement.sides.iter().find_map(unmeasured_part)
        }
    })?;
    Some(format!("it has {part}, which its author may mean in another sense"))
}

fn unmeasured_part(expr: &Expr) -> Option<String> {
    let own = match (&expr.kind, function_of(expr)) {
        (_, Some(function)) if !MEASURED_FUNCTIONS.contains(&function.name()) => {
            Some(format!("`{}`", function.name()))
        }
        // Roots that cancel, as in Binet's formula, leave nothing to round.
        (_, Some(function)) if rounds(function) && has_root(expr) => Some("an irrational value".to_owned()),
        (Kind::Call(name, _), None) if name == "sumdiv" => Some(format!("`{name}`")),
        (Kind::Summation(sum), _) => match sum.sum_bounds() {
            None if may_run_backwards(sum) => {
                Some("a product whose upper bound may lie below its lower one".to_owned())
            }
            None => {
                has_outside_factor(sum).then(|| "a product whose last factor may stand outside it".to_owned())
            }
            Some((_, to)) => may_be_fraction(to).then(|| "a sum whose bound may be a fraction".to_owned()),
        },
        _ => None,
    };
    own.or_else(|| expr.children().into_iter().find_map(unmeasured_part))
}

/// As in `Product_{i=1..k-1}` at k = 0. Some take that for 1, and others for the reciprocal of the factor at 0.
fn may_run_backwards(product: &Summation) -> bool {
    let Domain::Between(from, to) = &product.domain else { return false };
    let constant = |bound: &Expr| bound.affine().map(|affine| affine.constant);
    // Outside a series, that would spoil only the first indices.
    let is_in_series = SERIES_VARIABLES.iter().any(|letter| product.body.uses(letter));
    is_in_series && constant(from).zip(constant(to)).is_some_and(|(from, to)| from - to > BigRational::one())
}

/// As in `Product_{k=1..n} prime(k)/2`.
fn has_outside_factor(product: &Summation) -> bool {
    let Kind::Product(factors) = &product.body.kind else { return false };
    let is_outside =
        |(_, last): &(bool, Expr)| !last.uses(&product.variable) || matches!(last.kind, Kind::Summation(_));
    product.is_product && factors.last().is_some_and(is_outside)
}

/// Why the entries that the formula cites may not be meant term by term.
pub fn in_cited(formula: &Draft, data: Data) -> Option<String> {
    formula.calls().into_iter().find_map(|(name, arguments)| {
        let inner: Vec<&str> = arguments.iter().flat_map(Expr::terms).collect();
        if name == "a" {
            // `a(A000040(n)) = n` is often written for `a(n) = n if n is in A000040`.
            return inner
                .into_iter()
                .find(|it| is_a_number(it))
                .map(|it| format!("{it} may stand for the set of its terms"));
        }
        let (entry, _) = data.cited(name)?;
        if entry.has_lost_signs() {
            Some(format!("the terms of {name} are listed without their signs"))
        } else if let Some(keyword) =
            ["tabl", "tabf", "frac", "cons"].into_iter().find(|it| entry.has_keyword(it))
        {
            Some(format!("{name} has the keyword {keyword}, and may stand for more than its list of terms"))
        } else {
            inner
                .contains(&"a")
                .then(|| format!("{name} may stand for a map that it only lists the values of"))
        }
    })
}

/// Whether the notation has a value for the name, other than the imaginary unit. `E` has one in `E^n`.
fn is_constant(name: &str) -> bool {
    name == "E"
        || name != "I"
            && name != "Pi"
            && resolve::expression(name).is_ok_and(|value| value.variables().is_empty())
}

fn function_of(expr: &Expr) -> Option<&'static Function> {
    match &expr.kind {
        Kind::Function(function, _) => Some(function),
        Kind::Call(name, _) => functions::find(name),
        _ => None,
    }
}

fn rounds(function: &Function) -> bool {
    use Linear::{Ceiling, Floor, Remainder, Round, RoundToEven};
    matches!(function.linear, Floor | Ceiling | Round | RoundToEven | Remainder)
}

fn has_root(expr: &Expr) -> bool {
    expr.any(&|part| match &part.kind {
        Kind::Power(_, exponent) => may_be_fraction(exponent),
        _ => function_of(part) == Some(&functions::SQUARE_ROOT),
    })
}

fn may_be_fraction(expr: &Expr) -> bool {
    match (&expr.kind, function_of(expr)) {
        (Kind::Number(value), _) => !value.is_integer(),
        (Kind::Product(factors), _) if factors.iter().any(|(divides, _)| *divides) => true,
        (_, Some(function)) if rounds(function) => false,
        (_, Some(function)) if *function == functions::SQUARE_ROOT => true,
        _ => expr.children().into_iter().any(may_be_fraction),
    }
}
