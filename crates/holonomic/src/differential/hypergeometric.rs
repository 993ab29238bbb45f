//! A hypergeometric series F(z) at an algebraic function of x.
//!
//! With T for z·d/dz, it satisfies T·Product(T + b - 1) F = z·Product(T + a) F. So F and a few of its images
//! under T serve as symbols.

use mtoh_algebra::Polynomial;
use mtoh_notation::syntax::{Expr, Kind};
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::Field;
use crate::Obstacle;
use crate::function::RationalFunction;
use crate::limits::MAX_ORDER;
use crate::reading::constant;
use crate::ring::{Result, Value};

struct Series<'a> {
    name: String,
    point: &'a Value,
    /// The coefficient of each power of T in its equation. The last is not 0.
    equation: Vec<Value>,
}

impl Field<'_> {
    /// The series with the lists of parameters `upper` and `lower`, at `point`.
    pub(super) fn hypergeometric(&mut self, upper: &Expr, lower: &Expr, point: &Value) -> Result<Value> {
        let calculator = self.calculator;
        let parameters = |list: &Expr| {
            let is_list = matches!(list.kind, Kind::List(_) | Kind::SquareBrackets(_));
            let items = if is_list { list.children() } else { vec![list] };
            (items.len() < MAX_ORDER).then_some(()).ok_or(Obstacle::Unknown)?;
            items.into_iter().map(|item| constant(item, calculator)).collect::<Result<Vec<_>>>()
        };
        let (above, below) = (parameters(upper)?, parameters(lower)?);
        if !self.is_algebraic(point) || below.iter().any(|b| b.is_integer() && !b.is_positive()) {
            return Err(Obstacle::Unknown);
        }
        let times = |product: Polynomial, shift: BigRational| {
            &product * &Polynomial::new(&[shift, BigRational::one()])
        };
        let left = below.iter().map(|b| b - BigRational::one()).fold(Polynomial::monomial(1), times);
        let right = above.iter().cloned().fold(Polynomial::one(), times);
        let coefficient = |power: usize| {
            let own = Value::from(RationalFunction::from(&left.coefficient(power)));
            own.add(&point.scale(&(&-right.coefficient(power)).into(), calculator)?, calculator)
        };
        let equation = (0..=above.len().max(below.len() + 1)).map(coefficient).collect::<Result<_>>()?;
        self.image(&Series { name: format!("{upper}{lower}"), point, equation }, 0)
    }

    /// T to this `power`, applied to the series.
    fn image(&mut self, series: &Series, power: usize) -> Result<Value> {
        if power + 1 < series.equation.len() {
            return self.symbol((&format!("T^{power} {}", series.name), series.point), None, |field, _| {
                let next = field.image(series, power + 1)?;
                field.multiply(&field.logarithmic_derivative(series.point)?, &next)
            });
        }
        let mut sum = Value::default();
        for (lower, coefficient) in series.equation[..power].iter().enumerate() {
            let image = self.image(series, lower)?;
            sum = sum.add(&self.multiply(coefficient, &image)?, self.calculator)?;
        }
        self.multiply(&sum.negated(), &self.reciprocal(&series.equation[power])?)
    }
}
