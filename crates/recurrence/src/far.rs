//! Terms far from the start, in O(log n) multiplications.
//!
//! With f the characteristic polynomial and r the first regular index, if x^m = sum of c_j x^j
//! modulo f, then a(r + m + i) = sum of c_j a(r + j + i) for every i >= 0 (Fiduccia's method).

use num_rational::BigRational;
use num_traits::Zero;

use crate::limits::too_many_bits;
use crate::{Error, Polynomial, Sequence};

/// The most bits that [`Sequence::term`] works with.
pub(crate) const MAX_TERM_BITS: u64 = 1 << 31;

impl Sequence {
    /// `count` consecutive terms from `index`, refused if the work needs more than `max_bits` bits.
    pub(crate) fn window(&self, index: i64, count: usize, max_bits: u64) -> Result<Vec<BigRational>, Error> {
        if index < self.offset() {
            return Err(Error::BeforeStart { index, offset: self.offset() });
        }
        let distance = index.abs_diff(self.offset());
        if distance <= 4 * self.length() as u64 + 64 {
            return Ok(self.terms().skip(distance as usize).take(count).collect());
        }
        let order = self.order();
        if order == 0 || count == 0 {
            return Ok(vec![BigRational::zero(); count]);
        }
        let weights =
            power_of_x(index.abs_diff(self.regular_from()), &self.characteristic_polynomial(), max_bits)?;
        let first: Vec<_> = self.terms().skip(self.length() - order).take(order + count - 1).collect();
        let sums = &weights.reversed() * &Polynomial::new(&first);
        let degree = weights.degree().unwrap_or(0);
        Ok((0..count).map(|position| sums.coefficient(degree + position)).collect())
    }
}

/// x^`exponent` modulo `modulus`.
fn power_of_x(exponent: u64, modulus: &Polynomial, max_bits: u64) -> Result<Polynomial, Error> {
    let mut power = Polynomial::one();
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        let height = power.height();
        power = (&power * &power).shifted((exponent >> bit & 1) as usize).div_rem(modulus).1;
        // Once the numbers double in length at each step they keep doing so: refuse early.
        let doubling = power.height() > 4096 && power.height() > height + height * 4 / 5;
        let expected = power.bits() as f64 * if doubling { f64::from(bit).exp2() } else { 1.0 };
        if expected > max_bits as f64 {
            return Err(too_many_bits(expected, max_bits));
        }
    }
    Ok(power)
}
