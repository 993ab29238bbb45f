//! How fast the terms grow, estimated in a moment so that a job too large can be refused.
//!
//! Each Graeffe step squares the denominator's roots, so after k steps its coefficients show the
//! largest root to within a factor (2d)^(1/2^k). The steps are exact, as rounding would scatter a
//! repeated root. No printed digit depends on this module.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::halving::{graeffe, section, stride};
use super::word::{MAX_MODULUS, WordRing};
use super::{NEAR, one_by_one};
use crate::arithmetic::{divide, gcd};
use crate::{Polynomial, Sequence};

/// Whole Graeffe steps go on until the coefficients take this many bits together...
const BUDGET_BITS: u64 = 1 << 20;
/// ...or one of them takes this many more than roots of unity can explain.
const CLEAR_BITS: u64 = 1 << 12;
/// From a denominator this large no step is taken, and none is needed.
const HUGE_BITS: u64 = 1 << 24;
/// Further steps, on the lowest coefficients only, go on until so few are left.
const FEW: usize = 16;

/// Sizes in bits. A term `n` places after the first takes about `start + rate * n + degree * log2(n)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Growth {
    start: f64,
    rate: f64,
    degree: f64,
    /// The logarithm of the denominator's Mahler measure, at which rate halving's numbers grow.
    measure: f64,
    order: usize,
    stride: usize,
}

impl Growth {
    /// An estimate good enough for terms up to `distance` places after the first.
    pub(crate) fn of(sequence: &Sequence, distance: u64) -> Self {
        let stride = stride(sequence.denominator().numerators());
        let bottom = section(sequence.denominator().numerators(), 0, stride);
        let top = sequence.numerator();
        let start = top.numerators().iter().map(log2).fold(0.0, f64::max) + log2(top.denominator());
        let flat = Self { start, rate: 0.0, degree: 0.0, measure: 0.0, order: sequence.order(), stride };
        if has_only_roots_of_unity(&bottom) {
            let multiplicity = bottom.square_free_parts().last().map_or(1, |part| part.1);
            return Self { degree: multiplicity as f64 - 1.0, ..flat };
        }
        let (largest_root, measure) = root_sizes(bottom.clone(), distance / stride as u64);
        let denominators = denominator_rate(bottom.numerators());
        let rate = (largest_root + denominators).max(0.0) + denominators;
        Self { rate: rate / stride as f64, measure: measure / stride as f64, ..flat }
    }

    /// The bits of the term `distance` places after the first, unless cancellation makes it shorter.
    pub(crate) fn term_bits(&self, distance: u64) -> f64 {
        // The logarithm of binomial(distance + degree, degree).
        let (n, degree) = ((distance / self.stride as u64) as f64, self.degree);
        let share = |part: f64| if part > 0.0 { part * ((n + degree) / part).log2() } else { 0.0 };
        self.start + self.rate * distance as f64 + share(n) + share(degree)
    }

    /// The bits that [`Sequence::window`] holds at once, not counting scratch space.
    pub(crate) fn working_bits(&self, distance: u64, count: usize) -> f64 {
        let term = self.term_bits(distance);
        if distance <= NEAR {
            term * count as f64
        } else if one_by_one(self.order, count) {
            let polynomials = if self.rate == 0.0 { term * (self.order / self.stride) as f64 } else { 0.0 };
            term * count as f64 + polynomials + self.measure * distance as f64
        } else {
            term * (self.order + count) as f64
        }
    }
}

/// Then, and only then, Graeffe steps soon reach a fixed point. They are taken modulo a word, to
/// keep them short.
fn has_only_roots_of_unity(polynomial: &Polynomial) -> bool {
    let coefficients = polynomial.numerators();
    let mirrored =
        coefficients.iter().zip(coefficients.iter().rev()).all(|(a, b)| a.magnitude() == b.magnitude());
    if !mirrored || !coefficients[0].is_one() || polynomial.height() > coefficients.len() as u64 {
        return false;
    }
    // A prime, so that no recurrence is likely to have been built from multiples of it.
    let ring = WordRing::new(MAX_MODULUS - 56, coefficients.len());
    let mut image = ring.image(coefficients);
    (0..coefficients.len().ilog2() + 3).any(|_| {
        let [_, next] = ring.halved(&[], &image, false);
        std::mem::replace(&mut image, next) == image
    })
}

/// The logarithms of the largest reciprocal root and of the Mahler measure.
fn root_sizes(mut polynomial: Polynomial, distance: u64) -> (f64, f64) {
    let step = |polynomial: &Polynomial| {
        graeffe(&section(polynomial.numerators(), 0, 2), &section(polynomial.numerators(), 1, 2))
    };
    let height = |polynomial: &Polynomial| polynomial.numerators().iter().map(log2).fold(0.0, f64::max);
    let degree = polynomial.numerators().len() - 1;
    let (mut power, mut measure) = (1.0, height(&polynomial));
    let settled = |polynomial: &Polynomial, power: f64| {
        power > distance as f64 || polynomial.height() > CLEAR_BITS + degree as u64
    };
    while polynomial.bits() < if power == 1.0 { HUGE_BITS } else { BUDGET_BITS } {
        let before = height(&polynomial);
        polynomial = step(&polynomial);
        measure = (height(&polynomial) - before) / power;
        power *= 2.0;
        if settled(&polynomial, power) {
            break;
        }
    }
    // Coefficient j is a sum of binomial(degree, j) products of j roots.
    let binomials = (1..=degree).scan(0.0, |sum, j| {
        *sum += ((degree + 1 - j) as f64 / j as f64).log2();
        Some(*sum)
    });
    let at_least = slope(&polynomial, binomials) / power;
    let mut known = degree + 1;
    while known > 2 * FEW && power <= distance as f64 && polynomial.bits() < HUGE_BITS {
        let shorter = step(&polynomial).truncated(known.div_ceil(2));
        // Only the full polynomial knows of roots that no low power sum shows.
        if shorter.degree() == Some(0) {
            break;
        }
        (polynomial, known, power) = (shorter, known.div_ceil(2), 2.0 * power);
    }
    let largest = at_least.max(slope(&polynomial, std::iter::repeat(0.0)) / power);
    (largest, measure.max(largest))
}

/// The largest log(q_j / q_0) / j, with an allowance taken off each logarithm.
fn slope(polynomial: &Polynomial, allowances: impl Iterator<Item = f64>) -> f64 {
    let coefficients = polynomial.numerators();
    let terms = coefficients.iter().enumerate().skip(1).zip(allowances);
    terms
        .map(|((j, value), allowance)| (log2(value) - log2(&coefficients[0]) - allowance) / j as f64)
        .fold(f64::NEG_INFINITY, f64::max)
}

/// The bits that each step adds to the terms' denominators, at least.
fn denominator_rate(coefficients: &[BigInt]) -> f64 {
    let rate = |(j, value)| log2(&divide(&coefficients[0], &gcd(&coefficients[0], value)).0) / j as f64;
    coefficients.iter().enumerate().skip(1).map(rate).fold(0.0, f64::max)
}

fn log2(value: &BigInt) -> f64 {
    if value.is_zero() {
        return f64::NEG_INFINITY;
    }
    let dropped = value.bits().saturating_sub(64);
    (value.abs() >> dropped).to_f64().unwrap_or(f64::MAX).log2() + dropped as f64
}
