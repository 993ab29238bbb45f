//! Exact arithmetic with all the roots of a polynomial f at once, in Q\[x\]/(f).

use mtoh_recurrence::{BigInt, BigRational, Polynomial, Sequence};
use rug::Integer;

use crate::Error;
use crate::convert::degree;
use crate::limits::{MAX_EXACT_BITS, check_bits};

/// The polynomials modulo a monic, square-free f with f(0) other than 0.
#[derive(Clone, Copy)]
pub(crate) struct Quotient<'a>(pub &'a Polynomial);

impl Quotient<'_> {
    pub fn reduce(self, value: &Polynomial) -> Polynomial {
        if degree(value) < degree(self.0) { value.clone() } else { value.div_rem(self.0).1 }
    }

    pub fn mul(self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.reduce(&(a * b))
    }

    /// `None` if `b` vanishes at one of the roots.
    pub fn div(self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        Some(self.mul(a, &self.reduce(b).inverse_mod(self.0)?))
    }

    /// x^`exponent`, of either sign, refused as soon as it is seen to grow too large.
    pub fn power_of_x(self, exponent: &Integer) -> Result<Polynomial, Error> {
        let base = if *exponent < 0 {
            // f(x) = 0 gives 1/x = -(f(x) - f(0)) / (f(0)·x).
            Polynomial::from_parts(self.0.numerators()[1..].to_vec(), -&self.0.numerators()[0])
        } else {
            Polynomial::monomial(1)
        };
        let magnitude = exponent.as_abs();
        let mut power = Polynomial::one();
        for bit in (0..magnitude.significant_bits()).rev() {
            let before = height(&power);
            power = self.mul(&power, &power);
            if magnitude.get_bit(bit) {
                power = self.mul(&power, &base);
            }
            let after = height(&power);
            let steady = after > 1024 && after > before + before * 4 / 5;
            let expected = (after * power.numerators().len() as u64) as f64;
            let growth = if steady { f64::from(bit).exp2() } else { 1.0 };
            check_bits("an exact power of a root", expected * growth, MAX_EXACT_BITS)?;
        }
        Ok(power)
    }

    /// The sum of `value` over the roots: the coefficient of 1/x in value·f'/f.
    pub fn trace(self, value: &Polynomial) -> BigRational {
        self.mul(value, &self.0.derivative()).coefficient(degree(self.0) - 1)
    }

    /// The sequence whose term n, from 0 on, is the sum of `value`(r)·r^n over the roots r.
    pub fn traces(self, value: &Polynomial) -> Sequence {
        let residue = self.mul(value, &self.0.derivative());
        let numerator = residue.reversed().shifted(degree(self.0) - 1 - degree(&residue));
        Sequence::from_generating_function(0, numerator, self.0.reversed())
            .expect("f is monic and within the limits")
    }
}

/// The bits of the largest number in a polynomial.
pub(crate) fn height(polynomial: &Polynomial) -> u64 {
    polynomial.numerators().iter().map(BigInt::bits).fold(polynomial.denominator().bits(), u64::max)
}

/// The value at the integer `n` of the polynomial whose coefficients are the polynomials `coefficients`.
pub(crate) fn at_index(coefficients: &[Polynomial], n: &BigInt) -> Polynomial {
    let n = BigRational::from_integer(n.clone());
    coefficients.iter().rev().fold(Polynomial::zero(), |sum, next| &sum.scale(&n) + next)
}
