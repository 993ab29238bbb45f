//! An expression in x as a power series.

use mtoh_algebra::{BinomialPower, Polynomial, PowerSeries};
use num_rational::BigRational;
use num_traits::One;

use super::tail::Tail;
use crate::direct::hypergeometric::Terms;
use crate::direct::{Evaluator, Number};
use crate::functions::{Function, HYPERGEOMETRIC, IF, SQUARE_ROOT};
use crate::syntax::{Domain, Expr, Kind, Summation};
use crate::{ErrorKind, Fault, Result};

/// What a function of a series costs, in products of series.
const PRODUCTS_A_FUNCTION: u64 = 12;

/// Expands expressions in `variable`, each part to `length` coefficients.
#[derive(Clone, Copy)]
pub struct Expander<'a> {
    pub variable: &'a str,
    pub length: usize,
    /// The name of the function that an equation is solved for, and what is put for it.
    pub unknown: Option<(&'a str, &'a PowerSeries)>,
}

fn no_series() -> Fault {
    let remedy = "at x = 0, the argument of exp, sin or cos must be 0, that of log must be 1, and a root must be rational";
    Fault::undefined("this is no power series with rational coefficients", remedy)
}

impl Expander<'_> {
    fn constant(&self, value: i64) -> PowerSeries {
        PowerSeries::monomial(&BigRational::from_integer(value.into()), 0, self.length)
    }

    /// Counts the work of `products` multiplications that made `series`.
    fn counted(&self, evaluator: &Evaluator, products: u64, series: PowerSeries) -> Result<PowerSeries> {
        let calculator = evaluator.calculator;
        calculator.reserve_memory(8 * series.bits())?;
        calculator.afford(series.valuation().min(0).unsigned_abs())?;
        let (size, bits) = (series.size() as u64, series.bits());
        calculator.charge(4 + 4 * size + bits / 512 + products.saturating_mul(32 * size + bits / 8))?;
        Ok(series)
    }

    fn multiply(&self, evaluator: &Evaluator, a: &PowerSeries, b: &PowerSeries) -> Result<PowerSeries> {
        self.counted(evaluator, u64::from(a.is_dense() && b.is_dense()), a.multiply(b))
    }

    fn divide(&self, evaluator: &Evaluator, a: &PowerSeries, b: &PowerSeries) -> Result<PowerSeries> {
        self.counted(
            evaluator,
            3 * u64::from(b.is_dense()),
            a.divide(b).ok_or_else(|| Fault::division_by_zero(&(0..0)))?,
        )
    }

    pub fn expand<'a>(&self, evaluator: &mut Evaluator<'a>, expr: &'a Expr) -> Result<PowerSeries> {
        self.unplaced(evaluator, expr).map_err(|fault| fault.or_at(&expr.span))
    }

    fn unplaced<'a>(&self, evaluator: &mut Evaluator<'a>, expr: &'a Expr) -> Result<PowerSeries> {
        match &expr.kind {
            _ if !expr.uses(self.variable) => {
                Ok(PowerSeries::monomial(&evaluator.value(expr)?.rational()?, 0, self.length))
            }
            Kind::Variable(_) => Ok(PowerSeries::monomial(&num_traits::one(), 1, self.length)),
            Kind::List(items) if items.len() == 1 => self.expand(evaluator, &items[0]),
            Kind::SquareBrackets(inner) => self.expand(evaluator, inner),
            Kind::Sum(summands) => summands.iter().try_fold(self.constant(0), |sum, (negative, summand)| {
                let summand = self.expand(evaluator, summand)?;
                self.counted(evaluator, 0, if *negative { sum.subtract(&summand) } else { sum.add(&summand) })
            }),
            Kind::Summation(sum) if !sum.is_product => {
                self.fold(evaluator, sum, self.constant(0), |inner, total| {
                    let summand = self.expand(inner, &sum.body)?;
                    self.counted(inner, 0, total.add(&summand))
                })
            }
            Kind::Summation(_) | Kind::Product(_) => self.times(evaluator, self.constant(1), false, expr),
            Kind::Power(base, exponent) => self.power(evaluator, base, exponent),
            Kind::Function(function, arguments) => self.function(evaluator, function, arguments),
            Kind::Call(name, arguments) => match (self.unknown, &arguments[..]) {
                (Some((own, series)), [Expr { kind: Kind::Variable(_), .. }]) if own == name => {
                    Ok(series.clone())
                }
                (Some((own, series)), [argument]) if own == name => {
                    self.composed(evaluator, series, name, argument)
                }
                _ => Err(evaluator.sequences.undefined(name, &expr.span)),
            },
            _ => Err(Fault::misplaced_list(&expr.span)),
        }
    }

    /// `product` times `factor`, or if it `divides`, over it. Taking factors one at a time keeps them sparse.
    fn times<'a>(
        &self,
        evaluator: &mut Evaluator<'a>,
        product: PowerSeries,
        divides: bool,
        factor: &'a Expr,
    ) -> Result<PowerSeries> {
        let product = match &factor.kind {
            Kind::Product(factors) if factor.uses(self.variable) => {
                factors.iter().try_fold(product, |product, (inverse, factor)| {
                    self.times(evaluator, product, divides ^ inverse, factor)
                })
            }
            Kind::Summation(sum) if sum.is_product && factor.uses(self.variable) => {
                self.fold(evaluator, sum, product, |inner, product| {
                    self.times(inner, product, divides, &sum.body)
                })
            }
            Kind::Number(value) if value.is_one() => Ok(product),
            _ if let Some(binomial) = self.as_binomial_power(evaluator, divides, factor) => {
                let calculator = evaluator.calculator;
                let is_plain =
                    binomial.coefficient.unsigned_abs() == 1 && binomial.exponent.unsigned_abs() == 1;
                let steps = if is_plain { 1 } else { 4 } * (1 + product.last_bits() / 2048);
                // The coefficients of the binomial series may be long by themselves.
                let own_bits = 128 * (binomial.operations() / binomial.length as u64);
                calculator.reserve_memory(
                    (product.last_bits() + own_bits).saturating_mul(binomial.length as u64),
                )?;
                calculator
                    .charge(binomial.operations().saturating_mul(steps + own_bits / 16384))
                    .map(|()| product.times_binomial(&binomial))
            }
            _ => {
                let value = self.expand(evaluator, factor)?;
                if divides {
                    self.divide(evaluator, &product, &value)
                } else {
                    self.multiply(evaluator, &product, &value)
                }
            }
        };
        product.map_err(|fault| fault.or_at(&factor.span))
    }

    /// `factor`, or if it `divides` its reciprocal, if that is (1 + c·x^k)^m for whole numbers. Any fault is left
    /// for the general way to meet.
    fn as_binomial_power<'a>(
        &self,
        evaluator: &mut Evaluator<'a>,
        divides: bool,
        factor: &'a Expr,
    ) -> Option<BinomialPower> {
        let (base, exponent) = match &factor.kind {
            Kind::Power(base, exponent) if !exponent.uses(self.variable) => (&**base, Some(exponent)),
            _ => (factor, None),
        };
        let Kind::Sum(summands) = &base.kind else { return None };
        let [(false, one), (is_negative, term)] = &summands[..] else { return None };
        let is_one = matches!(&one.kind, Kind::Number(value) if value.is_one());
        (is_one && self.is_monomial(term)).then_some(())?;
        let exponent = exponent.map_or(Some(1), |exponent| evaluator.index(exponent).ok())?;
        let term =
            self.expand(evaluator, term).ok().filter(|term| term.size() == 1 && term.valuation() > 0)?;
        let coefficient = Number::from(term.coefficient(term.valuation())).index().ok()?;
        Some(BinomialPower {
            coefficient: if *is_negative { -coefficient } else { coefficient },
            lag: term.valuation() as usize,
            exponent: if divides { -exponent } else { exponent },
            length: self.length.min(term.precision() as usize),
        })
    }

    /// Whether `expr` is written as a constant times a power of the variable, and so is cheap to expand.
    fn is_monomial(&self, expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Variable(_) => true,
            Kind::Power(base, exponent) => !exponent.uses(self.variable) && self.is_monomial(base),
            Kind::Product(factors) => factors.iter().all(|(_, factor)| self.is_monomial(factor)),
            _ => !expr.uses(self.variable),
        }
    }

    /// Runs `step` over the indices of `sum`. If they have no end, it stops where the rest is proved not
    /// to touch the coefficients that are wanted.
    fn fold<'a>(
        &self,
        evaluator: &mut Evaluator<'a>,
        sum: &'a Summation,
        start: PowerSeries,
        step: impl FnMut(&mut Evaluator<'a>, PowerSeries) -> Result<PowerSeries>,
    ) -> Result<PowerSeries> {
        let Domain::From(from) = &sum.domain else { return evaluator.fold(sum, start, step) };
        let first = evaluator.bound(from, true)?;
        let end = Tail::end(self, evaluator, sum, first)?;
        let total = evaluator.fold_over(&sum.variable, (first..end).map(Number::Small), start, step)?;
        let known = self.length as i64 + if sum.is_product { total.valuation() } else { 0 };
        Ok(total.with_precision(total.precision().min(known)))
    }

    fn power<'a>(
        &self,
        evaluator: &mut Evaluator<'a>,
        base: &'a Expr,
        exponent: &'a Expr,
    ) -> Result<PowerSeries> {
        let base = self.expand(evaluator, base)?;
        if exponent.uses(self.variable) {
            let logarithm = base.log().ok_or_else(no_series)?.multiply(&self.expand(evaluator, exponent)?);
            return self.counted(
                evaluator,
                2 * PRODUCTS_A_FUNCTION,
                self.bounded(logarithm).exp().ok_or_else(no_series)?,
            );
        }
        let exponent = evaluator.value(exponent)?;
        let Number::Small(whole) = exponent else {
            return self.root(evaluator, &base, &exponent.rational()?);
        };
        let magnitude = whole.unsigned_abs();
        let power =
            (0..u64::BITS - magnitude.leading_zeros()).rev().try_fold(self.constant(1), |power, bit| {
                let square = self.multiply(evaluator, &power, &power)?;
                if magnitude >> bit & 1 == 1 { self.multiply(evaluator, &square, &base) } else { Ok(square) }
            })?;
        if whole < 0 { self.divide(evaluator, &self.constant(1), &power) } else { Ok(power) }
    }

    fn root(&self, evaluator: &Evaluator, base: &PowerSeries, exponent: &BigRational) -> Result<PowerSeries> {
        self.counted(
            evaluator,
            2 * PRODUCTS_A_FUNCTION,
            base.fractional_power(exponent).ok_or_else(no_series)?,
        )
    }

    /// `series` without coefficients that are far past those wanted.
    fn bounded(&self, series: PowerSeries) -> PowerSeries {
        series.with_precision(series.precision().min(2 * self.length as i64))
    }

    fn hypergeometric<'a>(
        &self,
        evaluator: &mut Evaluator<'a>,
        arguments: &'a [Expr],
    ) -> Result<PowerSeries> {
        let (mut terms, mut coefficients) = (Terms::new(evaluator, arguments)?, Vec::new());
        while coefficients.len() < self.length
            && let Some(coefficient) = terms.next()?
        {
            coefficients.push(coefficient.rational()?);
        }
        let outer = PowerSeries::new(0, &Polynomial::new(&coefficients), self.length as i64);
        self.composed(evaluator, &outer, "hypergeom", &arguments[2])
    }

    /// The function `outer`, which the text calls `name`, at `argument`.
    fn composed<'a>(
        &self,
        evaluator: &mut Evaluator<'a>,
        outer: &PowerSeries,
        name: &str,
        argument: &'a Expr,
    ) -> Result<PowerSeries> {
        let inner = self.expand(evaluator, argument)?;
        let products = if inner.size() > 1 { outer.size() as u64 / 2 } else { 0 };
        evaluator.calculator.afford(products * products)?;
        let cause =
            || Fault::undefined(format!("the argument of {name} must be 0 at x = 0"), "check the formula");
        self.counted(evaluator, products, outer.compose(&inner).ok_or_else(cause)?)
    }

    fn function<'a>(
        &self,
        evaluator: &mut Evaluator<'a>,
        function: &Function,
        arguments: &'a [Expr],
    ) -> Result<PowerSeries> {
        if *function == IF {
            let case = evaluator.case(arguments)?;
            return self.expand(evaluator, case);
        }
        if *function == HYPERGEOMETRIC {
            return self.hypergeometric(evaluator, arguments);
        }
        let argument = self.expand(evaluator, &arguments[0])?;
        if *function == SQUARE_ROOT {
            return self.root(evaluator, &argument, &Number::half().rational()?);
        }
        let cause = || format!("{} is not computed for a power series", function.name());
        let apply = function.series.ok_or_else(|| {
            Fault::unplaced(
                ErrorKind::Unsupported,
                cause(),
                "if x is the index, write a(x) = before the formula",
            )
        })?;
        // Lagrange's formula takes a product for each coefficient.
        let products =
            if function.name() == "SeriesReversion" { self.length as u64 } else { PRODUCTS_A_FUNCTION };
        self.counted(evaluator, products, apply(&self.bounded(argument)).ok_or_else(no_series)?)
    }
}
