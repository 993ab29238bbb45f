//! Where a sum or a product without end can stop.
//!
//! Watching its terms would not do: they may vanish for a while and then come back. Instead the form of the
//! body gives a power of x below which no term, from some index on, has a coefficient.

use super::expander::Expander;
use crate::direct::{Evaluator, Number};
use crate::functions::{BINOMIAL, COS, EXP, IF, LOG, SQUARE_ROOT};
use crate::syntax::{Domain, Expr, Kind, Summation};
use crate::{ErrorKind, Fault, Result};

/// If the terms from this many times the wanted length on may still matter, the sum is refused.
const PATIENCE: i64 = 64;

/// The highest degree of an exponent that is tested as a polynomial.
const MAX_DEGREE: usize = 8;

/// Bounds that hold wherever each of the `running` variables is at least the value that the evaluator gives it.
pub struct Tail<'e, 'a> {
    expander: &'e Expander<'e>,
    evaluator: &'e mut Evaluator<'a>,
    running: Vec<&'a str>,
}

impl<'e, 'a> Tail<'e, 'a> {
    /// The least index from which no term of `sum` changes the coefficients that `expander` wants.
    pub fn end(
        expander: &'e Expander<'e>,
        evaluator: &'e mut Evaluator<'a>,
        sum: &'a Summation,
        first: i64,
    ) -> Result<i64> {
        let length = expander.length as i64;
        let mut tail = Self { expander, evaluator, running: Vec::new() };
        let mut is_past = |index: i64| {
            let order = tail.with(&sum.variable, index, |tail| {
                if sum.is_product { tail.order_beyond_one(&sum.body) } else { tail.order(&sum.body) }
            });
            order.is_some_and(|order| order >= length)
        };
        let mut counts = std::iter::successors(Some(1), |count| Some(2 * count))
            .take_while(|&count| count <= 2 * PATIENCE * length);
        let Some(mut enough) = counts.find(|count| is_past(first + count)) else {
            let cause = "it cannot be shown that only finitely many terms of this reach each power of x";
            return Err(Fault::new(
                ErrorKind::Unsupported,
                &sum.body.span,
                cause,
                "each term needs a power of x that grows with the index, like x^k",
            ));
        };
        let mut too_few = enough / 2;
        while enough - too_few > 1 {
            let middle = too_few.midpoint(enough);
            if is_past(first + middle) { enough = middle } else { too_few = middle }
        }
        Ok(first + enough)
    }

    /// Runs `bound` with `variable` running from `least`.
    fn with<T>(&mut self, variable: &'a str, least: i64, bound: impl FnOnce(&mut Self) -> T) -> T {
        self.running.push(variable);
        self.evaluator.variables.push((variable, Number::Small(least)));
        let found = bound(self);
        self.running.pop();
        self.evaluator.variables.pop();
        found
    }

    /// The same for the index of an inner `sum`.
    fn inside(&mut self, sum: &'a Summation, bound: impl FnOnce(&mut Self) -> Option<i64>) -> Option<i64> {
        let least = match &sum.domain {
            Domain::Between(from, _) | Domain::From(from) => self.least(from)?,
            Domain::Divisors(_) => 1,
            Domain::Power(_) => return None,
        };
        self.with(&sum.variable, least, bound)
    }

    fn is_fixed(&self, expr: &Expr) -> bool {
        !self.running.iter().any(|variable| expr.uses(variable))
    }

    fn is_number(&self, expr: &Expr) -> bool {
        !expr.uses(self.expander.variable)
    }

    /// The valuation of an expression that does not change with the index.
    fn valuation(&mut self, expr: &'a Expr) -> Option<i64> {
        self.expander.expand(self.evaluator, expr).ok().map(|series| series.valuation())
    }

    /// The least of the bounds that `bound` gives for `parts`.
    fn lowest(
        &mut self,
        parts: impl IntoIterator<Item = &'a Expr>,
        bound: fn(&mut Self, &'a Expr) -> Option<i64>,
    ) -> Option<i64> {
        parts.into_iter().try_fold(i64::MAX, |lowest, part| Some(bound(self, part)?.min(lowest)))
    }

    /// A lower bound on the valuation of `expr`.
    fn order(&mut self, expr: &'a Expr) -> Option<i64> {
        match &expr.kind {
            _ if self.is_fixed(expr) => self.valuation(expr),
            _ if self.is_number(expr) || self.starts_with_constant(expr) => Some(0),
            Kind::Sum(_) | Kind::List(_) | Kind::SquareBrackets(_) => {
                self.lowest(expr.children(), Self::order)
            }
            Kind::Product(factors) => factors.iter().try_fold(0i64, |sum, (divides, factor)| match divides {
                false => Some(sum.saturating_add(self.order(factor)?)),
                true if self.is_fixed(factor) => sum.checked_sub(self.valuation(factor)?),
                true => self.starts_with_constant(factor).then_some(sum),
            }),
            Kind::Power(base, exponent) => {
                let (order, least) = (self.order(base)?, self.least(exponent)?);
                (order >= 0 && least >= 0).then(|| order.saturating_mul(least))
            }
            Kind::Summation(sum) => {
                let order = self.inside(sum, |tail| tail.order(&sum.body))?;
                let count = match &sum.domain {
                    _ if !sum.is_product => return Some(order),
                    Domain::Between(from, to) if self.is_fixed(from) => {
                        self.least(to)?.checked_sub(self.least(from)?)? + 1
                    }
                    _ => 0,
                };
                (order >= 0).then(|| order.saturating_mul(count.max(0)))
            }
            Kind::Function(function, arguments) if **function == IF => {
                self.lowest(cases(arguments), Self::order)
            }
            Kind::Function(function, arguments) if **function == LOG => self.order_beyond_one(&arguments[0]),
            Kind::Function(function, arguments) if ["sin", "arctan"].contains(&function.name()) => {
                self.order(&arguments[0])
            }
            Kind::Call(_, argument) => {
                let (_, unknown) = self.expander.unknown?;
                Some(self.order(argument.first()?)?.max(0).saturating_mul(unknown.valuation()))
            }
            _ => None,
        }
    }

    /// Whether `expr` is a power series whose constant term is there in its very form, as in (1 - x^k)^2.
    fn starts_with_constant(&mut self, expr: &'a Expr) -> bool {
        match &expr.kind {
            _ if self.is_number(expr) => true,
            _ if self.is_fixed(expr) => self.valuation(expr) == Some(0),
            Kind::Sum(_) => {
                let (numbers, others): (Vec<_>, Vec<_>) =
                    expr.children().into_iter().partition(|part| self.is_number(part));
                !numbers.is_empty() && self.lowest(others, Self::order) > Some(0)
            }
            Kind::Product(_) | Kind::List(_) | Kind::SquareBrackets(_) => {
                expr.children().into_iter().all(|part| self.starts_with_constant(part))
            }
            Kind::Power(base, _) => self.starts_with_constant(base),
            Kind::Summation(sum) => {
                sum.is_product
                    && self.inside(sum, |tail| tail.starts_with_constant(&sum.body).then_some(0)).is_some()
            }
            Kind::Function(function, arguments) if **function == SQUARE_ROOT => {
                self.starts_with_constant(&arguments[0])
            }
            Kind::Function(function, _) => **function == EXP || **function == COS,
            Kind::Call(..) => self
                .expander
                .unknown
                .is_some_and(|(_, unknown)| unknown.valuation() == 0 && !unknown.is_zero()),
            _ => false,
        }
    }

    /// A lower bound on the valuation of `expr` - 1.
    fn order_beyond_one(&mut self, expr: &'a Expr) -> Option<i64> {
        let is_one = |expr: &Expr| expr.as_index() == Some(1);
        match &expr.kind {
            _ if is_one(expr) => Some(i64::MAX),
            Kind::Sum(summands) => {
                let one = summands.iter().position(|(negative, summand)| !negative && is_one(summand))?;
                let others = summands.iter().enumerate().filter(|(place, _)| *place != one);
                self.lowest(others.map(|(_, (_, summand))| summand), Self::order)
            }
            Kind::Product(_) | Kind::List(_) | Kind::SquareBrackets(_) => {
                self.lowest(expr.children(), Self::order_beyond_one)
            }
            Kind::Power(base, _) => self.order_beyond_one(base),
            Kind::Summation(sum) if sum.is_product => {
                self.inside(sum, |tail| tail.order_beyond_one(&sum.body))
            }
            Kind::Function(function, arguments) if **function == IF => {
                self.lowest(cases(arguments), Self::order_beyond_one)
            }
            Kind::Function(function, arguments) if **function == SQUARE_ROOT => {
                self.order_beyond_one(&arguments[0])
            }
            Kind::Function(function, arguments) if **function == EXP || **function == COS => {
                self.order(&arguments[0])
            }
            Kind::Call(_, argument) => {
                self.expander.unknown.filter(|(_, unknown)| {
                    unknown.precision() > 0 && unknown.coefficient(0) == num_traits::one()
                })?;
                self.order(argument.first()?)
            }
            _ => None,
        }
        .filter(|&order| order > 0)
    }

    /// A lower bound on the value of a number `expr`: its present value, if it never falls.
    fn least(&mut self, expr: &'a Expr) -> Option<i64> {
        (self.is_number(expr) && self.never_falls(expr)).then_some(())?;
        let value =
            self.evaluator.value(expr).and_then(|value| self.evaluator.calculator.floor(&value)).ok()?;
        Some(if let Number::Small(value) = value {
            value
        } else {
            self.is_positive(&value).then_some(i64::MAX)?
        })
    }

    fn is_positive(&self, value: &Number) -> bool {
        self.evaluator.calculator.sign(value).is_ok_and(|sign| sign.is_gt())
    }

    fn never_falls(&mut self, expr: &'a Expr) -> bool {
        let rises_from_one = |tail: &mut Self, part: &'a Expr| tail.least(part) >= Some(1);
        self.is_fixed(expr)
            || self.is_rising_polynomial(expr) == Some(true)
            || match &expr.kind {
                Kind::Variable(_) => true,
                Kind::Sum(summands) => {
                    summands.iter().all(
                        |(negative, part)| {
                            if *negative { self.is_fixed(part) } else { self.never_falls(part) }
                        },
                    )
                }
                Kind::Product(factors) => factors
                    .iter()
                    .all(|(divides, part)| (!divides || self.is_fixed(part)) && rises_from_one(self, part)),
                Kind::Power(..) | Kind::List(_) => {
                    expr.children().into_iter().all(|part| rises_from_one(self, part))
                }
                Kind::Function(function, arguments) => {
                    function.is_increasing
                        && rises_from_one(self, &arguments[0])
                        && (**function != BINOMIAL || self.is_fixed(&arguments[1]))
                }
                _ => false,
            }
    }

    /// Whether `expr` is a polynomial in one running variable, none of whose differences is negative.
    fn is_rising_polynomial(&mut self, expr: &'a Expr) -> Option<bool> {
        let mut used = self.running.iter().copied().filter(|variable| expr.uses(variable));
        let (Some(variable), None) = (used.next(), used.next()) else { return None };
        let degree = expr.degree_in(variable).filter(|&degree| degree <= MAX_DEGREE)?;
        let Some((_, Number::Small(least))) =
            self.evaluator.variables.iter().rev().find(|(name, _)| *name == variable).cloned()
        else {
            return None;
        };
        let at = |index| self.with(variable, index, |tail| tail.evaluator.value(expr).ok()?.as_rational());
        let mut values: Vec<_> =
            (least..=least.checked_add(degree as i64)?).map(at).collect::<Option<_>>()?;
        Some((0..degree).all(|_| {
            values = values.windows(2).map(|pair| &pair[1] - &pair[0]).collect();
            values[0] >= num_traits::zero()
        }))
    }
}

/// The values among the arguments of an `if`.
fn cases(arguments: &[Expr]) -> impl Iterator<Item = &Expr> {
    arguments.iter().skip(1).step_by(2).chain(arguments.last())
}
