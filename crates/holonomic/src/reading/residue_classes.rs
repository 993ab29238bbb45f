//! A formula that is read on each residue class of n apart, as one with floor(n/2) must be.

use mtoh_algebra::Polynomial;
use mtoh_notation::functions::{BINOMIAL, Linear};
use mtoh_notation::syntax::{Domain, Expr, Kind};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::shifts::Shifts;
use super::{Obstacle, Reader};
use crate::Recurrence;
use crate::function::composed;
use crate::ring::{Result, Value};

/// The most residue classes into which floors may split a formula.
const MAX_CLASSES: i64 = 6;

impl Reader<'_> {
    /// A recurrence for a formula with floors like floor(n/2), from one for each residue class of n. `None` if
    /// it has no such floors.
    pub(super) fn by_residues(&self, expr: &Expr, variable: &str, start: i64) -> Result<Option<Recurrence>> {
        let modulus = floor_modulus(expr, variable);
        (modulus > 1 && modulus <= MAX_CLASSES)
            .then(|| self.interlaced(expr, variable, start, modulus))
            .transpose()
    }

    /// The recurrence for `expr`, from one for each residue of its variable modulo `modulus`.
    pub(super) fn interlaced(
        &self,
        expr: &Expr,
        variable: &str,
        start: i64,
        modulus: i64,
    ) -> Result<Recurrence> {
        self.of_classes(variable, start, modulus, |residue| {
            let mut class = expr.clone();
            class.substitute(variable, &Expr::on_line(variable, (modulus, residue), &expr.span));
            class
        })
    }

    /// The recurrence of the sequence whose term at `modulus`·`variable` + residue is the formula for that residue.
    pub(super) fn of_classes(
        &self,
        variable: &str,
        start: i64,
        modulus: i64,
        formula: impl Fn(i64) -> Expr,
    ) -> Result<Recurrence> {
        if modulus > MAX_CLASSES {
            return Err(Obstacle::TooLarge(format!("more than {MAX_CLASSES} residue classes")));
        }
        let mut shifts = Shifts::new(self.calculator, start);
        let mut sum = Value::default();
        let mut classes: Vec<Recurrence> = Vec::new();
        for residue in 0..modulus {
            let mut class = formula(residue);
            remove_floors(&mut class, variable);
            let own = self.recurrence(&class, variable, Integer::div_ceil(&(start - residue), &modulus))?;
            // The class's terms, with zeros between them, obey its rule with every lag times the modulus.
            let step = Polynomial::new(&[
                BigRational::new((-residue).into(), modulus.into()),
                BigRational::new(1.into(), modulus.into()),
            ]);
            let mut spread = vec![Polynomial::zero(); own.order() * modulus as usize + 1];
            spread
                .iter_mut()
                .step_by(modulus as usize)
                .zip(own.polynomials())
                .for_each(|(slot, polynomial)| *slot = composed(polynomial, &step));
            shifts.start_at(i128::from(own.holds_from + 1) * i128::from(modulus))?;
            let spread = Recurrence::new(spread, shifts.from);
            if classes.iter().all(|known| known.polynomials() != spread.polynomials()) {
                sum = sum.add(&shifts.term(&residue.to_string(), &spread, (1, 0))?, self.calculator)?;
                classes.push(spread);
            }
        }
        shifts.recurrence(sum)
    }
}

/// The argument of a floor or a ceiling, or the upper bound of a sum, which is rounded down too.
fn rounded_part(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        Kind::Function(function, argument) if matches!(function.linear, Linear::Floor | Linear::Ceiling) => {
            Some(&argument[0])
        }
        Kind::Summation(sum) => sum.sum_bounds().map(|(_, to)| to),
        _ => None,
    }
}

/// The least modulus on whose residue classes every rounded multiple of `variable` in `expr` is linear.
fn floor_modulus(expr: &Expr, variable: &str) -> i64 {
    // A binomial coefficient is read only where its arguments go by whole steps.
    let top = match &expr.kind {
        Kind::Function(function, arguments) if **function == BINOMIAL => arguments.first(),
        _ => None,
    };
    let own = rounded_part(expr)
        .or(top)
        .and_then(Expr::affine)
        .and_then(|part| part.slopes.get(variable)?.denom().to_i16());
    let is_bound = matches!(&expr.kind, Kind::Summation(sum) if sum.variable == variable);
    let inner = expr.children().into_iter().filter(|_| !is_bound).map(|child| floor_modulus(child, variable));
    inner.fold(own.unwrap_or(1).into(), |modulus: i64, other| modulus.lcm(&other).min(i32::MAX.into()))
}

/// Replaces each rounding of a whole multiple of `variable` plus a fraction by the line that it is.
fn remove_floors(expr: &mut Expr, variable: &str) {
    expr.children_mut().into_iter().for_each(|child| remove_floors(child, variable));
    let rounds_up = matches!(&expr.kind, Kind::Function(function, _) if function.linear == Linear::Ceiling);
    let whole = rounded_part(expr).and_then(Expr::affine).and_then(|mut part| {
        part.constant = if rounds_up { part.constant.ceil() } else { part.constant.floor() };
        part.line(variable, 1, 0).filter(|(step, _)| step.is_positive())
    });
    let Some(line) = whole.map(|line| Expr::on_line(variable, line, &expr.span)) else { return };
    match &mut expr.kind {
        Kind::Summation(sum) => {
            if let Domain::Between(_, to) = &mut sum.domain {
                *to = line;
            }
        }
        _ => *expr = line,
    }
}
