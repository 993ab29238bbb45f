//! Upper bounds on sizes and errors: short floats whose every operation rounds up.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Mul};

use rug::float::{Round, Special};
use rug::ops::{AddAssignRound, AssignRound, MulAssignRound};
use rug::{Complex, Float};

const BITS: u32 = 53;

/// A number that is at least some quantity that is not negative. After an overflow it is infinite
/// or NaN, and then no test of the form "bound < x" passes.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub(crate) struct Bound(Float);

impl Bound {
    /// The value, rounded up.
    pub fn of<T>(value: T) -> Self
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        Self(Float::with_val_round(BITS, value, Round::Up).0)
    }

    pub fn zero() -> Self {
        Self(Float::new(BITS))
    }

    pub fn infinite() -> Self {
        Self::of(Special::Infinity)
    }

    /// At least 2^`exponent`.
    pub fn power_of_two(exponent: i64) -> Self {
        let exponent = exponent.clamp(i64::from(rug::float::exp_min()), i64::from(rug::float::exp_max()));
        Self(Float::with_val(BITS, 1) << exponent as i32)
    }

    /// At least |`value`|.
    pub fn modulus(value: &Complex) -> Self {
        let [re, im] = [value.real(), value.imag()].map(|part| Self::of(&*part.as_abs()));
        if im.0.is_zero() { re } else { Self::of(re.0.hypot_ref(&im.0)) }
    }

    /// At least the error of rounding to the nearest float, which gave `value`.
    pub fn rounding_error(value: &Float, direction: Ordering) -> Self {
        if !value.is_finite() {
            Self::infinite()
        } else if direction.is_eq() {
            Self::zero()
        } else {
            Self::power_of_two(
                value.get_exp().map_or(i64::MIN, |exponent| i64::from(exponent) - i64::from(value.prec())),
            )
        }
    }

    pub fn value(&self) -> &Float {
        &self.0
    }

    pub fn is_below(&self, limit: &Float) -> bool {
        self.0 < *limit
    }
}

impl Add<&Bound> for Bound {
    type Output = Self;

    fn add(mut self, other: &Self) -> Self {
        self.0.add_assign_round(&other.0, Round::Up);
        self
    }
}

impl Mul<&Bound> for Bound {
    type Output = Self;

    fn mul(mut self, other: &Self) -> Self {
        self.0.mul_assign_round(&other.0, Round::Up);
        self
    }
}

impl Sum for Bound {
    fn sum<I: Iterator<Item = Self>>(bounds: I) -> Self {
        bounds.fold(Self::zero(), |sum, bound| sum + &bound)
    }
}
