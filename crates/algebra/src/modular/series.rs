//! The power series of a fraction of two polynomials modulo m.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::{ModularPolynomial, Modulus};

/// The endless iterator of the coefficients of a fraction whose denominator has the constant term 1.
#[derive(Clone, Debug)]
pub struct ModularSeries<M: Modulus> {
    modulus: M,
    /// The coefficients from `next` on are the numerator for the terms to come.
    rest: Vec<M::Residue>,
    next: usize,
    /// The denominator without its constant term.
    taps: Vec<M::Residue>,
}

impl<M: Modulus> ModularSeries<M> {
    /// The coefficients of `top / bottom`.
    ///
    /// # Panics
    /// If the constant term of `bottom` is not 1.
    pub fn new(top: &ModularPolynomial<M>, bottom: &ModularPolynomial<M>) -> Self {
        assert!(bottom.coefficients().first().is_some_and(One::is_one), "the denominator must start with 1");
        let (rest, taps) = (top.coefficients().to_vec(), bottom.coefficients()[1..].to_vec());
        Self { modulus: top.modulus().clone(), rest, next: 0, taps }
    }

    /// The same from x^`distance` on, in O(log distance) products, by Fiduccia's method.
    pub fn starting_at(top: &ModularPolynomial<M>, bottom: &ModularPolynomial<M>, distance: u64) -> Self {
        let (mut series, order) = (Self::new(top, bottom), bottom.coefficients().len() - 1);
        let near = distance.min((top.coefficients().len() + order * u64::BITS as usize) as u64);
        series.by_ref().take(near as usize).for_each(drop);
        if near == distance || order == 0 {
            return series;
        }
        let modulus = top.modulus();
        let polynomial = |coefficients| ModularPolynomial::from_residues(modulus.clone(), coefficients);
        let characteristic = polynomial(bottom.coefficients().iter().rev().cloned().collect());
        let x = ModularPolynomial::monomial(modulus.clone(), 1);
        let weights = x.pow_mod(&BigUint::from(distance - near), &characteristic);
        let early: Vec<_> = series.take(2 * order).collect();
        let far = (0..order).map(|start| modulus.dot(weights.coefficients(), &early[start..])).collect();
        let mut numerator = (&polynomial(far) * bottom).into_coefficients();
        numerator.truncate(order);
        Self::new(&polynomial(numerator), bottom)
    }

    /// Whether every coefficient to come is 0.
    pub(crate) fn has_ended(&self) -> bool {
        self.rest[self.next..].iter().all(Zero::is_zero)
    }
}

impl<M: Modulus> Iterator for ModularSeries<M> {
    type Item = M::Residue;

    fn next(&mut self) -> Option<M::Residue> {
        if self.rest.len() <= self.next + self.taps.len() {
            self.rest.drain(..std::mem::take(&mut self.next));
            self.rest.resize(2 * self.taps.len() + 1, M::Residue::zero());
        }
        let term = std::mem::replace(&mut self.rest[self.next], M::Residue::zero());
        self.next += 1;
        if !term.is_zero() {
            self.modulus.subtract_multiple(&mut self.rest[self.next..], &term, &self.taps);
        }
        Some(term)
    }
}
