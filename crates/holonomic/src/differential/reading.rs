//! The differential equation of a generating function that is algebraic, or is built from algebraic
//! functions by sums, products, exp, log, sin, cos, arctan and hypergeometric series.

use mtoh_algebra::Polynomial;
use mtoh_notation::direct::Calculator;
use mtoh_notation::functions::{
    COS, DERIVATIVE, EXP, Function, HYPERGEOMETRIC, INTEGRAL, LOG, SIN, SQUARE_ROOT,
};
use mtoh_notation::resolve::{Equation, SeriesForm};
use mtoh_notation::syntax::{Expr, Kind};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{DifferentialEquation, Field};
use crate::Obstacle;
use crate::function::RationalFunction;
use crate::limits::MAX_ORDER;
use crate::reading::constant;
use crate::ring::{Monomial, Result, Value, power};

/// The homogeneous equation of the generating function that `form` gives.
pub fn equation_of(form: &SeriesForm, calculator: &Calculator) -> Result<DifferentialEquation> {
    let mut field = Field::new(calculator);
    let value = match form {
        SeriesForm::Explicit(forms) if forms.len() == 1 => field.read(&forms[0])?,
        SeriesForm::Coefficients(function) => field.read(function)?,
        SeriesForm::Implicit(equation) => field.root_of(equation)?,
        _ => return Err(Obstacle::Unknown),
    };
    field.equation(value)
}

impl Field<'_> {
    fn read(&mut self, expr: &Expr) -> Result<Value> {
        let calculator = self.calculator;
        match &expr.kind {
            _ if expr.variables().is_empty() => {
                Ok(RationalFunction::from(&constant(expr, calculator)?).into())
            }
            Kind::Variable(_) => Ok(RationalFunction::from(Polynomial::monomial(1)).into()),
            Kind::List(items) if items.len() == 1 => self.read(&items[0]),
            Kind::SquareBrackets(inner) => self.read(inner),
            Kind::Sum(summands) => summands.iter().try_fold(Value::default(), |sum, (negative, summand)| {
                let summand = self.read(summand)?;
                sum.add(&if *negative { summand.negated() } else { summand }, calculator)
            }),
            Kind::Product(factors) => {
                factors.iter().try_fold(Value::integer(1), |product, (divides, factor)| {
                    let factor = self.read(factor)?;
                    self.multiply(&product, &if *divides { self.reciprocal(&factor)? } else { factor })
                })
            }
            Kind::Power(base, exponent) if exponent.variables().is_empty() => {
                self.fractional_power(base, &constant(exponent, calculator)?)
            }
            Kind::Function(function, square) if **function == SQUARE_ROOT => {
                self.fractional_power(&square[0], &BigRational::new(1.into(), 2.into()))
            }
            Kind::Function(function, arguments) if **function == HYPERGEOMETRIC => {
                let point = self.read(&arguments[2])?;
                self.hypergeometric(&arguments[0], &arguments[1], &point)
            }
            Kind::Function(function, argument) if argument.len() == 1 => {
                let argument = self.read(&argument[0])?;
                self.function(function, &argument)
            }
            _ => Err(Obstacle::Unknown),
        }
    }

    fn fractional_power(&mut self, base: &Expr, exponent: &BigRational) -> Result<Value> {
        let base = self.read(base)?;
        let (count, degree) =
            exponent.numer().to_i64().zip(exponent.denom().to_i32()).ok_or(Obstacle::Unknown)?;
        if degree == 1 {
            return self.power(&base, count);
        }
        let algebraic = self.is_algebraic(&base).then_some(&base).ok_or(Obstacle::Unknown)?;
        let root = self.symbol(
            (&format!("root {degree}"), algebraic),
            Some((degree, base.clone())),
            |field, root| {
                let rate = field
                    .logarithmic_derivative(&base)?
                    .scale(&RationalFunction::integer(degree.into()).reciprocal(), field.calculator)?;
                field.multiply(&rate, root)
            },
        )?;
        self.multiply(
            &self.power(&base, count.div_euclid(degree.into()))?,
            &self.power(&root, count.rem_euclid(degree.into()))?,
        )
    }

    fn function(&mut self, function: &Function, argument: &Value) -> Result<Value> {
        let slope = self.derivative(argument)?;
        match function {
            _ if *function == DERIVATIVE => Ok(slope),
            _ if *function == INTEGRAL => {
                self.symbol(("integral", argument), None, |_, _| Ok(argument.clone()))
            }
            // The exponential of a logarithm is a power, and is among these.
            _ if *function == EXP && self.is_algebraic(&slope) => {
                self.symbol(("exp", argument), None, |field, own| field.multiply(&slope, own))
            }
            _ if !self.is_algebraic(argument) => Err(Obstacle::Unknown),
            _ if *function == LOG => {
                self.symbol(("log", argument), None, |field, _| field.logarithmic_derivative(argument))
            }
            _ if function.name() == "arctan" => self.symbol(("arctan", argument), None, |field, _| {
                field.multiply(
                    &slope,
                    &field.reciprocal(
                        &field.multiply(argument, argument)?.add(&Value::integer(1), field.calculator)?,
                    )?,
                )
            }),
            _ if *function == SIN || *function == COS => {
                let sine = self.symbol(("sin", argument), None, |field, sine| {
                    let cosine = field
                        .symbol(("cos", argument), None, |field, _| field.multiply(&slope.negated(), sine))?;
                    field.multiply(&slope, &cosine)
                })?;
                if *function == SIN {
                    Ok(sine)
                } else {
                    self.symbol(("cos", argument), None, |_, _| Err(Obstacle::Unknown))
                }
            }
            _ => Err(Obstacle::Unknown),
        }
    }

    /// A solution y of `equation`, if that is a polynomial equation P(x, y) = 0. Then y' = -P_x/P_y.
    fn root_of(&mut self, equation: &Equation) -> Result<Value> {
        let calculator = self.calculator;
        let [(a, b), (c, d)] = [
            quotient(&equation.sides[0], equation, calculator)?,
            quotient(&equation.sides[1], equation, calculator)?,
        ];
        let mut lower =
            c.multiply(&b, calculator)?.add(&a.multiply(&d, calculator)?.negated(), calculator)?;
        let (highest, lead) = lower.0.pop_last().ok_or(Obstacle::Unknown)?;
        let degree = highest
            .get(&0)
            .copied()
            .filter(|&degree| degree as usize <= MAX_ORDER)
            .ok_or(Obstacle::Unknown)?;
        let lower = lower.scale(&lead.negated().reciprocal(), calculator)?;
        if degree == 1 {
            return Ok(lower);
        }
        self.symbol(("solution", &lower), Some((degree, lower.clone())), |field, root| {
            // So far y' is 0, so the derivative is the one by x alone.
            let by_x = field.derivative(&lower)?;
            let mut by_y = field
                .power(root, (degree - 1).into())?
                .scale(&RationalFunction::integer(degree.into()), calculator)?;
            for (monomial, coefficient) in &lower.0 {
                let Some(&exponent) = monomial.get(&0) else { continue };
                let factor = coefficient.multiply(&RationalFunction::integer((-exponent).into()));
                by_y = by_y.add(
                    &field.power(root, (exponent - 1).into())?.scale(&factor, calculator)?,
                    calculator,
                )?;
            }
            field.multiply(&by_x, &field.reciprocal(&by_y)?)
        })
    }
}

/// A side of `equation` as a quotient of polynomials in the unknown function, which is the symbol 0.
fn quotient(expr: &Expr, equation: &Equation, calculator: &Calculator) -> Result<(Value, Value)> {
    let times = |a: &Value, b: &Value| a.multiply(b, calculator);
    let one = || Value::integer(1);
    match &expr.kind {
        _ if expr.terms().is_empty() => {
            Ok((Field::new(calculator).read(expr)?.as_function().ok_or(Obstacle::Unknown)?.into(), one()))
        }
        Kind::Call(name, argument)
            if *name == equation.name && matches!(argument[..], [Expr { kind: Kind::Variable(_), .. }]) =>
        {
            Ok((Value::term(Monomial::from([(0, 1)]), RationalFunction::integer(1)), one()))
        }
        Kind::List(items) if items.len() == 1 => quotient(&items[0], equation, calculator),
        Kind::Sum(summands) => {
            summands.iter().try_fold((Value::default(), one()), |(a, b), (negative, summand)| {
                let (c, d) = quotient(summand, equation, calculator)?;
                Ok((
                    times(&a, &d)?.add(&times(&if *negative { c.negated() } else { c }, &b)?, calculator)?,
                    times(&b, &d)?,
                ))
            })
        }
        Kind::Product(factors) => factors.iter().try_fold((one(), one()), |(a, b), (divides, factor)| {
            let (c, d) = quotient(factor, equation, calculator)?;
            if *divides { Ok((times(&a, &d)?, times(&b, &c)?)) } else { Ok((times(&a, &c)?, times(&b, &d)?)) }
        }),
        Kind::Power(base, exponent) if let Some(exponent) = exponent.as_index() => {
            let (a, b) = quotient(base, equation, calculator)?;
            let (a, b) =
                (power(&a, exponent.unsigned_abs(), times)?, power(&b, exponent.unsigned_abs(), times)?);
            Ok(if exponent < 0 { (b, a) } else { (a, b) })
        }
        _ => Err(Obstacle::Unknown),
    }
}
