//! A formula in n as a polynomial in symbols.

use mtoh_algebra::Polynomial;
use mtoh_notation::direct::Evaluator;
use mtoh_notation::functions::{BINOMIAL, DOUBLE_FACTORIAL, FACTORIAL, HARMONIC};
use mtoh_notation::syntax::{Expr, Kind};
use mtoh_recurrence::catalogue::Catalogue;
use mtoh_recurrence::notation::linear_parts;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::shifts::Shifts;
use super::{Obstacle, Reader, constant};
use crate::Recurrence;
use crate::function::{RationalFunction, rising};
use crate::limits::MAX_DEGREE;
use crate::ring::{Result, Value, power};

/// The step and the shift of an `index` in `variable`.
pub fn line(index: &Expr, variable: &str) -> Result<(i64, i64)> {
    index.affine().and_then(|index| index.line(variable, 1, 0)).ok_or(Obstacle::Unknown)
}

/// The same, for an argument whose step and shift are small enough to be counts of factors.
fn short_line(argument: &Expr, variable: &str) -> Result<(i64, i64)> {
    Some(line(argument, variable)?)
        .filter(|(step, shift)| step.abs().max(shift.abs()) <= MAX_DEGREE as i64)
        .ok_or(Obstacle::Unknown)
}

fn linear((step, shift): (i64, i64)) -> Polynomial {
    Polynomial::from_integers([shift, step])
}

impl Reader<'_> {
    pub(super) fn value(&self, shifts: &mut Shifts, expr: &Expr, variable: &str) -> Result<Value> {
        match self.by_form(shifts, expr, variable) {
            Err(Obstacle::Unknown) => self.by_linear_reading(shifts, expr, variable).or_else(|_| {
                let recurrence = self.by_residues(expr, variable, shifts.from)?.ok_or(Obstacle::Unknown)?;
                shifts.term(&expr.to_string(), &recurrence, (1, 0))
            }),
            other => other,
        }
    }

    fn by_linear_reading(&self, shifts: &mut Shifts, expr: &Expr, variable: &str) -> Result<Value> {
        let known: Vec<_> = self.linear.iter().map(|(name, sequence)| (name.as_str(), sequence)).collect();
        let hides_catalogue = |name: &&str| {
            self.known.iter().any(|(own, _)| own == name) && known.iter().all(|(own, _)| own != name)
        };
        match linear_parts(expr, variable, shifts.from, &known).as_deref() {
            Ok([(_, sequence)]) if !expr.terms().iter().any(hides_catalogue) => {
                shifts.term(&expr.to_string(), &sequence.into(), (1, 0))
            }
            _ => Err(Obstacle::Unknown),
        }
    }

    fn by_form(&self, shifts: &mut Shifts, expr: &Expr, variable: &str) -> Result<Value> {
        let calculator = self.calculator;
        match &expr.kind {
            _ if !expr.uses(variable) => {
                let value = Evaluator::new(calculator, self.terms)
                    .value(expr)
                    .ok()
                    .and_then(|value| value.as_rational());
                Ok(RationalFunction::from(&value.ok_or(Obstacle::Unknown)?).into())
            }
            Kind::Variable(_) => Ok(RationalFunction::from(Polynomial::monomial(1)).into()),
            Kind::List(items) if items.len() == 1 => self.value(shifts, &items[0], variable),
            Kind::Sum(summands) => summands.iter().try_fold(Value::default(), |sum, (negative, summand)| {
                let summand = self.value(shifts, summand, variable)?;
                sum.add(&if *negative { summand.negated() } else { summand }, calculator)
            }),
            Kind::Product(factors) => {
                factors.iter().try_fold(Value::integer(1), |product, (divides, factor)| {
                    let factor = self.value(shifts, factor, variable)?;
                    product.multiply(&if *divides { shifts.reciprocal(&factor)? } else { factor }, calculator)
                })
            }
            Kind::Power(base, exponent) if let Some(exponent) = exponent.as_index() => {
                let base = self.value(shifts, base, variable)?;
                let base = if exponent < 0 { shifts.reciprocal(&base)? } else { base };
                power(&base, exponent.unsigned_abs(), |a, b| a.multiply(b, calculator))
            }
            Kind::Power(base, exponent) => {
                let (base, (step, shift)) = (constant(base, calculator)?, short_line(exponent, variable)?);
                let base =
                    Some(base).filter(|base| *base != BigRational::default()).ok_or(Obstacle::Unknown)?;
                let ratio = base.pow(step as i32);
                shifts
                    .hypergeometric(&format!("({ratio})^n"), (&ratio).into())?
                    .scale(&(&base.pow(shift as i32)).into(), calculator)
            }
            Kind::Call(..) => {
                let (name, index) = expr.as_term().ok_or(Obstacle::Unknown)?;
                let known =
                    self.known.iter().find(|(own, _)| own == name).map(|(_, recurrence)| recurrence.clone());
                let recurrence = known
                    .or_else(|| Catalogue.linear(name).map(Recurrence::from))
                    .ok_or(Obstacle::Unknown)?;
                shifts.term(
                    name,
                    &recurrence,
                    Some(line(index, variable)?).filter(|line| line.0 > 0).ok_or(Obstacle::Unknown)?,
                )
            }
            Kind::Function(function, argument) if **function == FACTORIAL => {
                self.factorial(shifts, short_line(&argument[0], variable)?)
            }
            Kind::Function(function, argument) if **function == DOUBLE_FACTORIAL => {
                let rule = Recurrence::new(vec![Polynomial::one(), Polynomial::zero(), linear((-1, 0))], 1);
                let line = Some(short_line(&argument[0], variable)?)
                    .filter(|line| line.0 > 0)
                    .ok_or(Obstacle::Unknown)?;
                if line.0 % 2 == 1 {
                    return shifts.term("!!", &rule, line);
                }
                shifts.start_where(line, -1)?;
                let ratio = (1..=line.0 / 2).fold(Polynomial::one(), |product, count| {
                    &product * &linear((line.0, line.1 + 2 * count))
                });
                shifts.hypergeometric(&expr.to_string(), ratio.into())
            }
            Kind::Function(function, argument) if **function == HARMONIC => {
                let (step, shift) = short_line(&argument[0], variable)?;
                (step > 0).then_some(()).ok_or(Obstacle::Unknown)?;
                shifts.start_where((step, shift.min(0)), 0)?;
                // The sum of 1/(step·n + k) for k from 1 to `count`, or less those from `count` + 1 to 0.
                let beyond = |count: i64| {
                    let parts = (count.min(0) + 1..=count.max(0))
                        .map(|k| RationalFunction::new(&linear((0, count.signum())), &linear((step, k))));
                    Value::from(parts.fold(RationalFunction::integer(0), |sum, part| sum.add(&part)))
                };
                let next = |_: &mut Shifts, own| Ok(vec![Value::symbol(own).add(&beyond(step), calculator)?]);
                Value::symbol(shifts.symbols(&format!("harmonic({step}n)"), next)?)
                    .add(&beyond(shift), calculator)
            }
            Kind::Function(function, arguments) if **function == BINOMIAL => {
                self.binomial(shifts, expr, arguments, variable)
            }
            Kind::Summation(sum) => self.summation(shifts, expr, sum, variable),
            _ => Err(Obstacle::Unknown),
        }
    }

    /// (step·n + shift)!, as a rational multiple of (step·n)!.
    fn factorial(&self, shifts: &mut Shifts, (step, shift): (i64, i64)) -> Result<Value> {
        if step < 0 || step == 0 && shift < 0 {
            return Err(Obstacle::Unknown);
        }
        let beyond = |count| rising(&linear((step, 1)), count).ok_or(Obstacle::Unknown);
        if step == 0 {
            return Ok(beyond(shift)?.into());
        }
        shifts.start_where((step, shift.min(0)), 0)?;
        shifts.hypergeometric(&format!("({step}n)!"), beyond(step)?)?.scale(&beyond(shift)?, self.calculator)
    }

    fn binomial(
        &self,
        shifts: &mut Shifts,
        expr: &Expr,
        arguments: &[Expr],
        variable: &str,
    ) -> Result<Value> {
        let bottom = short_line(&arguments[1], variable)?;
        let top = arguments[0]
            .affine()
            .filter(|top| top.slopes.keys().all(|name| *name == variable))
            .ok_or(Obstacle::Unknown)?;
        let step = top.slopes.get(variable).cloned().unwrap_or_default();
        let step = step
            .to_integer()
            .to_i64()
            .filter(|own| step.is_integer() && own.abs() <= MAX_DEGREE as i64)
            .ok_or(Obstacle::Unknown)?;
        // Pairs compare as their values do for large n.
        if let Ok(top) = short_line(&arguments[0], variable)
            && top >= (0, 0)
        {
            let rest = (top.0 - bottom.0, top.1 - bottom.1);
            let below = bottom.min(rest);
            if below >= (0, 0) {
                let divisor = self
                    .factorial(shifts, bottom)?
                    .multiply(&self.factorial(shifts, rest)?, self.calculator)?;
                return self.factorial(shifts, top)?.multiply(&shifts.reciprocal(&divisor)?, self.calculator);
            }
            let mut moving = [(top, 0), ((-below.0, -below.1), 1)].into_iter().filter(|(line, _)| line.0 > 0);
            return moving
                .try_for_each(|(line, least)| shifts.start_where(line, least))
                .map(|()| Value::default());
        }
        // The upper argument is a fraction, or is negative for large n. Then no factor of the ratio is 0.
        if bottom.0 <= 0 {
            return Err(Obstacle::Unknown);
        }
        shifts.start_where(bottom, 0)?;
        if top.constant.is_integer() && step < 0 {
            shifts.start_at(
                (&top.constant / BigRational::from_integer((-step).into())).floor().to_integer() + 1,
            )?;
        }
        let top = &linear((step, 1)) + &Polynomial::constant(&top.constant);
        let parts = [
            rising(&top, step),
            rising(&linear((bottom.0, bottom.1 + 1)), bottom.0),
            rising(&(&top - &linear(bottom)), step - bottom.0),
        ];
        let [Some(above), Some(first), Some(second)] = parts else { return Err(Obstacle::Unknown) };
        let below =
            Some(first.multiply(&second)).filter(|below| !below.is_zero()).ok_or(Obstacle::Unknown)?;
        shifts.hypergeometric(&expr.to_string(), above.multiply(&below.reciprocal()))
    }
}
