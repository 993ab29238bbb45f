//! Closed forms that end in sums over roots, such as `a(n) = 2^n + Sum_{r: r^3 - r - 1 = 0} (r + n)*r^n`.
//!
//! The sum of r^k over a polynomial's roots is rational, and Newton's identities give it. So each
//! sum is worked out exactly at each index, and the rest of the formula is tested on what it leaves.

use mtoh_notation::resolve::Draft;
use mtoh_notation::syntax::{Expr, Kind, Label};
use mtoh_recurrence::{BigRational, Polynomial, Sequence};

use super::data::Data;
use super::range::Range;
use super::series::coefficients;
use super::wording::claim_of;

/// The powers are found one by one, so the indices must be this near to 0.
const FARTHEST_INDEX: u64 = 2000;
const HIGHEST_DEGREE: usize = 200;

/// At how many indices the formula was tested, if it is of this form and holds at all of them.
pub(super) fn agreements(formula: &str, range: &Range, data: Data) -> Option<usize> {
    let mut parts = Some(formula).filter(|formula| formula.starts_with("a(n) ="))?.split("Sum_{r:");
    let (rest, mut sign, mut in_brackets) = without_joint(parts.next()?);
    let mut left = data.terms.to_vec();
    let mut sums = parts.peekable();
    sums.peek().filter(|_| data.offset.unsigned_abs() + left.len() as u64 <= FARTHEST_INDEX)?;
    for sum in sums {
        let (equation, summand) = sum.split_once("= 0}")?;
        let (summand, next_sign, next_in_brackets) = without_joint(summand);
        let summand = if in_brackets { summand.strip_suffix(')')? } else { summand };
        let roots = polynomial(Draft::expression(equation).ok()?)
            .filter(|roots| roots.degree() <= Some(HIGHEST_DEGREE))?;
        let count =
            FARTHEST_INDEX.min(data.offset.unsigned_abs() + left.len() as u64) as usize + HIGHEST_DEGREE;
        let [above, below] = [roots.reversed(), roots].map(|bottom| power_sums(&bottom, count));
        let (above, below) = (above?, below?);
        let weight = Draft::from(weight(Draft::expression(summand).ok()?.first_side())?);
        for (n, term) in (data.offset..).zip(&mut left) {
            let mut weight = weight.clone();
            weight.substitute("n", &Expr::integer(n, &(0..0))).ok()?;
            let weight = polynomial(weight)?;
            for (power, coefficient) in (n..).zip(weight.coefficients()) {
                let sums = if power < 0 { &below } else { &above };
                *term -= coefficient
                    * sums.get(power.unsigned_abs() as usize)?
                    * BigRational::from_integer(sign.into());
            }
        }
        (sign, in_brackets) = (next_sign, next_in_brackets);
    }
    let rest = Draft::parse(if rest.ends_with('=') { "a(n) = 0" } else { rest }).ok()?;
    // The rest is tested on other terms than the entry's, so it must not refer to them.
    let terms = rest.statements().iter().flat_map(|statement| statement.terms());
    (terms.filter(|&name| name == "a").count() == 1).then_some(())?;
    let trial = claim_of(&range.applied_to(&rest).ok()?).ok()?.test(data.offset, &left).ok()?;
    (trial.mismatches.is_empty() && trial.tested > 0).then_some(trial.tested)
}

/// The text without the `+`, `-` or `-(` that opens the next sum; that sign; and whether it has the bracket.
fn without_joint(text: &str) -> (&str, i64, bool) {
    let (text, in_brackets) = text.strip_suffix('(').map_or((text.trim(), false), |text| (text.trim(), true));
    let sign = if text.ends_with('-') { -1 } else { 1 };
    (text.strip_suffix(['+', '-']).unwrap_or(text).trim_end(), sign, in_brackets)
}

/// What the summand is r^n times.
fn weight(summand: &Expr) -> Option<Expr> {
    let is = |expr: &Expr, letter: &str| matches!(&expr.kind, Kind::Variable(name) if name == letter);
    let kind = match &summand.kind {
        Kind::Power(base, exponent) if is(base, "r") && is(exponent, "n") => {
            Expr::integer(1, &summand.span).kind
        }
        Kind::Product(factors) => {
            let mut multipliers = factors.iter().enumerate().filter(|(_, (divides, _))| !divides);
            let (place, rest) =
                multipliers.find_map(|(place, (_, factor))| Some((place, weight(factor)?)))?;
            Kind::Product([&factors[..place], &[(false, rest)], &factors[place + 1..]].concat())
        }
        _ => Kind::Sum(vec![(true, weight(summand.negation()?)?)]),
    };
    Some(summand.with_kind(kind))
}

fn polynomial(in_r: Draft) -> Option<Polynomial> {
    in_r.first_side().variables().iter().all(|(name, _)| *name == "r").then_some(())?;
    let series = coefficients(&in_r, Label::Ordinary)?;
    let lowest = usize::try_from(series.offset()).ok()?;
    (series.order() == 0).then(|| series.numerator().shifted(lowest))
}

/// The sums of the first `count` powers of the reciprocals of the roots: the series d - x·Q'/Q.
fn power_sums(bottom: &Polynomial, count: usize) -> Option<Vec<BigRational>> {
    let degree = BigRational::from_integer(bottom.degree()?.into());
    let top = &bottom.scale(&degree) - &bottom.derivative().shifted(1);
    Some(Sequence::from_generating_function(0, top, bottom.clone()).ok()?.terms().take(count).collect())
}
