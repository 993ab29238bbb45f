//! Terms far from the start, in O(log n) multiplications of polynomials.
//!
//! One term comes from [`halving`]. A run of terms comes from Fiduccia's method: with f the
//! characteristic polynomial and r the first regular index, if x^m = sum of c_j x^j modulo f, then
//! a(r + m + i) = sum of c_j a(r + j + i) for every i >= 0.

mod growth;
pub(crate) mod halving;
pub(crate) mod word;

use num_rational::BigRational;
use num_traits::{One, Zero};

pub(crate) use growth::Growth;

use crate::limits::too_many_bits;
use crate::{Error, Polynomial, Sequence};

/// The most bits that [`Sequence::term`] works with.
pub(crate) const MAX_TERM_BITS: u64 = 1 << 31;

/// Up to this distance from the first term, running the recurrence beats any jump.
pub(crate) const NEAR: u64 = 64;

/// Past so many coefficients other than zero, two products beat a long division.
const DENSE: usize = 150;

/// Hears the share of a job that is done, from 0 to 1.
pub(crate) type Progress<'a> = &'a dyn Fn(f64);

impl Sequence {
    /// `count` consecutive terms from `index`, refused if the work needs more than `max_bits` bits.
    pub(crate) fn window(&self, index: i64, count: usize, max_bits: u64) -> Result<Vec<BigRational>, Error> {
        let distance = self.distance_to(index)?;
        // Most jobs pass a crude bound, which spares them the estimate.
        let step_bits = self.denominator().height() + u64::from((self.order() + 1).ilog2()) + 1;
        let term_bits = distance as f64 * step_bits as f64 + self.numerator().height() as f64;
        if 2.0 * term_bits * (self.order() + count) as f64 > max_bits as f64 {
            let bits = Growth::of(self, distance).working_bits(distance, count);
            if bits > max_bits as f64 {
                return Err(too_many_bits(bits, max_bits));
            }
        }
        Ok(self.unlimited_window(distance, count, &|_| {}))
    }

    /// How many terms come before the one at `index`.
    pub(crate) fn distance_to(&self, index: i64) -> Result<u64, Error> {
        if index < self.offset() {
            return Err(Error::BeforeStart { index, offset: self.offset() });
        }
        Ok(index.abs_diff(self.offset()))
    }

    /// `count` consecutive terms after the first `distance`, whatever that takes.
    pub(crate) fn unlimited_window(
        &self,
        distance: u64,
        count: usize,
        progress: Progress,
    ) -> Vec<BigRational> {
        let order = self.order();
        if distance > NEAR && one_by_one(order, count) {
            let term = |position: usize| {
                let progress = |done| progress((position as f64 + done) / count as f64);
                halving::exact_term(self, distance + position as u64, &progress)
            };
            return (0..count).map(term).collect();
        }
        if distance <= 4 * self.length() as u64 + NEAR {
            return self.terms().skip(distance as usize).take(count).collect();
        }
        if order == 0 {
            return vec![BigRational::zero(); count];
        }
        let irregular = self.length() - order;
        let weights = power_of_x(distance - irregular as u64, &self.characteristic_polynomial(), progress);
        let first: Vec<_> = self.terms().skip(irregular).take(order + count - 1).collect();
        let sums = &weights.reversed() * &Polynomial::new(&first);
        let degree = weights.degree().unwrap_or(0);
        (0..count).map(|position| sums.coefficient(degree + position)).collect()
    }
}

/// Whether so few terms are wanted that finding each on its own is the cheaper way.
fn one_by_one(order: usize, count: usize) -> bool {
    count <= 1 + order.min(2048) / 64
}

/// x^`exponent` modulo a monic polynomial whose constant term is not zero.
fn power_of_x(exponent: u64, modulus: &Polynomial, progress: Progress) -> Polynomial {
    let degree = modulus.numerators().len() - 1;
    let dense = modulus.numerators().iter().filter(|value| !value.is_zero()).count() > DENSE;
    let reciprocal =
        (dense && modulus.denominator().is_one()).then(|| series_inverse(&modulus.reversed(), degree));
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(Polynomial::one(), |power, bit| {
        let square = (&power * &power).shifted((exponent >> bit & 1) as usize);
        let excess = square.numerators().len().saturating_sub(degree);
        let remainder = match &reciprocal {
            Some(reciprocal) => {
                // Read from the top, a quotient is a product of power series.
                let backwards = &square.reversed().truncated(excess) * &reciprocal.truncated(excess);
                let backwards = backwards.truncated(excess);
                let quotient = backwards.reversed().shifted(excess - backwards.numerators().len());
                &square - &(&quotient * modulus)
            }
            None => square.div_rem(modulus).1,
        };
        progress((-f64::from(bit)).exp2());
        remainder
    })
}

/// The first `length` coefficients of 1 / `series`, which starts with 1, by Newton's iteration.
fn series_inverse(series: &Polynomial, length: usize) -> Polynomial {
    if length <= 1 {
        return Polynomial::one();
    }
    let half = series_inverse(series, length.div_ceil(2));
    let error = &(&series.truncated(length) * &half).truncated(length) - &Polynomial::one();
    &half - &(&half * &error).truncated(length)
}
