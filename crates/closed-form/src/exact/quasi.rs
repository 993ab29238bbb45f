//! Parts made of roots of unity, written as a polynomial for each residue class.

use mtoh_recurrence::{BigRational, Polynomial};

use super::Part;

/// A function of n that is a polynomial on each residue class of n modulo its period.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuasiPolynomial {
    polynomials: Vec<Polynomial>,
}

impl QuasiPolynomial {
    /// The sum of those `parts` that are made of roots of unity.
    pub(super) fn of(parts: &[Part], max_period: usize) -> Option<Self> {
        let periodic: Vec<_> =
            parts.iter().filter_map(|part| Some((part, part.cyclotomic_order()?))).collect();
        let period = periodic.iter().try_fold(1usize, |period, (_, order)| {
            period
                .checked_mul(order / num_integer::gcd(period, *order))
                .filter(|period| *period <= max_period)
        })?;
        let mut polynomials = vec![Polynomial::zero(); period];
        for (part, order) in &periodic {
            let columns: Vec<Vec<BigRational>> = part
                .coefficients()
                .iter()
                .map(|weight| part.field().traces(weight).terms().take(*order).collect())
                .collect();
            let class = |residue: usize| {
                Polynomial::new(&columns.iter().map(|column| column[residue].clone()).collect::<Vec<_>>())
            };
            let classes: Vec<_> = (0..*order).map(class).collect();
            polynomials.iter_mut().zip(classes.iter().cycle()).for_each(|(sum, class)| *sum = &*sum + class);
        }
        (!periodic.is_empty()).then_some(Self { polynomials })
    }

    /// The least period.
    pub fn period(&self) -> usize {
        self.polynomials.len()
    }

    /// The polynomials in n for n = 0, 1, ... modulo the period.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }
}
