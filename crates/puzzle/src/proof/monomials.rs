//! Polynomials in several variables, with coefficients that are counts.

use std::collections::BTreeMap;

use num_bigint::BigUint;

/// The exponent of each variable that occurs.
type Monomial<V> = BTreeMap<V, u64>;

/// The coefficient of each monomial that occurs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Polynomial<V>(BTreeMap<Monomial<V>, BigUint>);

impl<V: Copy + Ord> Polynomial<V> {
    pub fn constant(value: u32) -> Self {
        Self((value > 0).then(|| (Monomial::new(), value.into())).into_iter().collect())
    }

    pub fn variable(variable: V) -> Self {
        Self([([(variable, 1)].into(), 1u8.into())].into())
    }

    pub fn plus(mut self, other: &Self) -> Self {
        for (monomial, coefficient) in &other.0 {
            *self.0.entry(monomial.clone()).or_default() += coefficient;
        }
        self
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::constant(0);
        for (own, a) in &self.0 {
            for (theirs, b) in &other.0 {
                let mut monomial = own.clone();
                theirs
                    .iter()
                    .for_each(|(&variable, exponent)| *monomial.entry(variable).or_default() += exponent);
                *product.0.entry(monomial).or_default() += a * b;
            }
        }
        product
    }

    /// With `value` put for each variable.
    pub fn at<'a>(&self, value: impl Fn(V) -> &'a Self) -> Self
    where
        V: 'a,
    {
        self.0.iter().fold(Self::constant(0), |sum, (monomial, coefficient)| {
            let factors =
                monomial.iter().flat_map(|(&variable, &exponent)| (0..exponent).map(move |_| variable));
            let start = Self([(Monomial::new(), coefficient.clone())].into());
            sum.plus(&factors.fold(start, |product, variable| product.times(value(variable))))
        })
    }

    /// Whether it is plainly the greater wherever all variables are at least 1: one of its monomials is a
    /// multiple of each of the other's, and has more than all their coefficients.
    pub fn exceeds(&self, other: &Self) -> bool {
        let total: BigUint = other.0.values().sum();
        self.0.iter().any(|(own, coefficient)| {
            *coefficient > total
                && other.0.keys().flatten().all(|(variable, exponent)| own.get(variable) >= Some(exponent))
        })
    }
}
