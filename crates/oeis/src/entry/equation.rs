//! Testing an equation for the generating function, like `A(x) = 1 + x*A(x)^2`, by putting the terms into it.

use mtoh_algebra::{Polynomial, PowerSeries};
use mtoh_notation::Claim;
use mtoh_notation::direct::Evaluator;
use mtoh_notation::resolve::{Equation, Names};
use mtoh_notation::syntax::Label;
use mtoh_recurrence::BigRational;
use num_traits::One;

use super::Verdict;
use super::data::Data;
use super::outcome::{Assertion, CONVINCING_RUN, Outcome, brief};
use super::series::{FARTHEST_FACTORIAL, on_fewer_if_need_be, weights};

/// Equations are costly, and are tested on no more terms than this.
const MOST_TERMS: usize = 24;

/// How the terms make up the function: a(n) belongs to the power `step`·n + `shift`.
#[derive(Clone, Copy, PartialEq)]
struct Layout {
    label: Label,
    step: i64,
    shift: i64,
    /// Whether the function has a constant term 1 that the entry does not list.
    adds_one: bool,
}

pub(super) fn test(equation: &Equation, claim: &Claim, label: Label, data: Data) -> Result<Outcome, String> {
    if data.offset > FARTHEST_FACTORIAL / 4 {
        return Err("no equation is tested for an entry with this offset".to_owned());
    }
    let plain = Layout { label, step: 1, shift: 0, adds_one: false };
    let count = data.terms.len().min(MOST_TERMS);
    let sides = on_fewer_if_need_be(count, |count| sides(equation, plain, count, data));
    let agrees = |count: usize| Outcome::new(Verdict::Agrees, format!("agrees in {count} coefficients"));
    if let Some(count) = sides.as_ref().ok().and_then(|sides| equal_coefficients(sides, data)) {
        // In `Sum_{n>=0} a(n)*x^n = ...` no function is named, and there is nothing to solve for.
        let defines = !data.contains(&equation.name);
        return Ok(agrees(count).asserting(defines.then(|| Assertion::Claim(claim.clone()))));
    }
    let holds = |layout| {
        equal_coefficients(&self::sides(equation, layout, count.min(MOST_TERMS / 2), data).ok()?, data)
    };
    if let Some(count) = (data.offset == 1).then(|| holds(Layout { adds_one: true, ..plain })).flatten() {
        return Ok(agrees(count).and(", if the series starts with 1"));
    }
    let [left, right] = sides?;
    let difference = left.subtract(&right);
    if difference.is_zero() {
        return Ok(Outcome::untested());
    }
    let places = [(1, 0), (1, 1), (1, -1), (2, 0), (2, 1), (2, -1), (3, 0), (4, 0)];
    let layouts = [Label::Ordinary, Label::Exponential]
        .map(|label| places.map(|(step, shift)| Layout { label, step, shift, ..plain }));
    if layouts.concat().into_iter().any(|layout| layout != plain && holds(layout).is_some()) {
        return Err("it holds if the terms stand at other powers, or with other weights, which may be meant"
            .to_owned());
    }
    let power = difference.valuation();
    if power <= data.offset || equation.name != "A" {
        return Err("it may be an equation for another series".to_owned());
    }
    let [left, right] = [left, right].map(|side| brief(side.coefficient(power)));
    let detail = format!(
        "fails at {}^{power}: the left side has the coefficient {left}, the right side {right}",
        equation.variable
    );
    Ok(Outcome::new(Verdict::Fails, detail))
}

/// In how many coefficients the sides are known to be equal, if they are in all, and in enough.
fn equal_coefficients([left, right]: &[PowerSeries; 2], data: Data) -> Option<usize> {
    let difference = left.subtract(right);
    let count = usize::try_from(difference.precision() - left.valuation().min(data.offset)).ok()?;
    (difference.is_zero() && count > CONVINCING_RUN).then_some(count.min(data.terms.len()))
}

/// Both sides, with the first `count` terms for the function.
fn sides(
    equation: &Equation,
    layout: Layout,
    count: usize,
    data: Data,
) -> mtoh_notation::Result<[PowerSeries; 2]> {
    let lowest = layout.step * data.offset + layout.shift;
    let mut coefficients = vec![BigRational::default(); layout.step as usize * count];
    for (place, (coefficient, weight)) in
        coefficients.iter_mut().zip(weights(lowest, layout.label)).enumerate()
    {
        if place as i64 % layout.step == 0 {
            *coefficient = &data.terms[place / layout.step as usize] / weight;
        }
    }
    let end = lowest + coefficients.len() as i64;
    let mut function = PowerSeries::new(lowest, &Polynomial::new(&coefficients), end);
    if layout.adds_one {
        function = function.add(&PowerSeries::monomial(&BigRational::one(), 0, end as usize));
    }
    data.calculate(|calculator| {
        let side = |side| {
            let mut evaluator = Evaluator::new(calculator, &data);
            match data.contains(&equation.name) {
                true => evaluator.series(side, &equation.variable, end.max(0) as usize),
                false => evaluator.side_of_equation(side, &equation.variable, (&equation.name, &function)),
            }
        };
        Ok([side(&equation.sides[0])?, side(&equation.sides[1])?])
    })
}
