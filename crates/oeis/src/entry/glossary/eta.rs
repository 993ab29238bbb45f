//! Dedekind's eta(q^k) is q^(k/24) times a power series. The roots of q cancel in a generating function.

use mtoh_notation::syntax::{Expr, Kind};
use mtoh_recurrence::BigRational;
use num_traits::{ToPrimitive, Zero};

/// Rewrites `side` so that `eta` stands for the power series alone. Where a root of q is left over, the
/// author has meant that already, or means the coefficients after the root.
pub(super) fn take_out_roots(side: &mut Expr, variable: &str) {
    let mut rewritten = side.clone();
    if let Some(exponent) = take_out(&mut rewritten, variable) {
        *side = times_power(rewritten, variable, &exponent).unwrap_or_else(|bare| bare);
    }
}

/// Takes a power of the variable out of `expr`, and returns its exponent.
fn take_out(expr: &mut Expr, variable: &str) -> Option<BigRational> {
    let constant = |expr: &Expr| expr.affine().filter(|it| it.slopes.is_empty()).map(|it| it.constant);
    match &mut expr.kind {
        Kind::Variable(name) if name == variable => {
            *expr = Expr::integer(1, &expr.span);
            Some(BigRational::from_integer(1.into()))
        }
        Kind::Call(name, arguments) if name == "eta" => {
            Some(take_out(&mut arguments.first()?.clone(), variable)? / BigRational::from_integer(24.into()))
        }
        Kind::Power(base, exponent) => Some(take_out(base, variable)? * constant(exponent)?),
        Kind::Product(factors) => {
            factors.iter_mut().try_fold(BigRational::zero(), |sum, (divides, factor)| {
                let exponent = take_out(factor, variable)?;
                Some(if *divides { sum - exponent } else { sum + exponent })
            })
        }
        Kind::Sum(summands) => {
            let exponents =
                summands.iter_mut().map(|(_, it)| take_out(it, variable)).collect::<Option<Vec<_>>>()?;
            let least = exponents.iter().min()?.clone();
            for ((_, summand), exponent) in summands.iter_mut().zip(exponents) {
                *summand = times_power(summand.clone(), variable, &(exponent - &least)).ok()?;
            }
            Some(least)
        }
        _ => Some(BigRational::zero()),
    }
}

/// `expr` times a whole power of the variable; or `expr` back, if the exponent is not whole.
fn times_power(expr: Expr, variable: &str, exponent: &BigRational) -> Result<Expr, Expr> {
    let Some(exponent) = exponent.is_integer().then(|| exponent.to_i32()).flatten() else { return Err(expr) };
    let base = Box::new(expr.with_kind(Kind::Variable(variable.to_owned())));
    let power = expr.with_kind(Kind::Power(base, Box::new(Expr::integer(exponent.into(), &expr.span))));
    Ok(power.clone().with_kind(Kind::Product(vec![(false, power), (false, expr)])))
}
