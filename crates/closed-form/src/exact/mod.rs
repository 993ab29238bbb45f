//! The exact closed form: one part for each factor of the characteristic polynomial.

mod part;
mod quasi;
mod radicals;
mod residues;

use mtoh_recurrence::arithmetic::add;
use mtoh_recurrence::{BigRational, Sequence};
use num_traits::Zero;
use rug::Integer;

pub use part::Part;
pub use quasi::QuasiPolynomial;
pub use radicals::{Cubic, Quadratic, RationalRoot, Surd};

use crate::limits::check_order;
use crate::{Error, factor};

/// A sequence as a sum of powers: for n >= [`valid_from`](Self::valid_from), a(n) is the sum over
/// the [parts](Part), over the roots r of each, over j, of c_j(r)·n^j·r^n.
///
/// The form is canonical, so `==` proves that two closed forms agree for all n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClosedForm {
    valid_from: i64,
    parts: Vec<Part>,
}

impl ClosedForm {
    /// The closed form of a sequence of order at most [`MAX_ORDER`](crate::limits::MAX_ORDER).
    pub fn of(sequence: &Sequence) -> Result<Self, Error> {
        check_order(sequence.order())?;
        let tail = sequence.starting_at(sequence.regular_from())?;
        let part = |factor| Ok(Part::new(residues::coefficients(&tail, &factor)?, factor));
        let mut parts = factor(&tail.characteristic_polynomial())
            .into_iter()
            .map(part)
            .collect::<Result<Vec<_>, Error>>()?;
        parts.sort_by_key(Part::cyclotomic_order);
        Ok(Self { valid_from: tail.offset(), parts })
    }

    /// The least index from which the closed form gives the terms.
    pub fn valid_from(&self) -> i64 {
        self.valid_from
    }

    /// The parts by rising degree, with those made of roots of unity last. None if the sequence ends in zeros.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The exact value at `n`, by traces: no root is approximated. It is a(n) from [`valid_from`](Self::valid_from) on.
    pub fn term(&self, n: i64) -> Result<BigRational, Error> {
        self.wide_term(&n.into())
    }

    pub(crate) fn wide_term(&self, n: &Integer) -> Result<BigRational, Error> {
        self.parts.iter().try_fold(BigRational::zero(), |sum, part| Ok(add(&sum, &part.wide_term(n)?)))
    }

    /// The sum of the parts made of roots of unity, as a polynomial for each residue class of n.
    /// `None` if there are no such parts or their common period is above `max_period`.
    pub fn quasi_polynomial(&self, max_period: usize) -> Option<QuasiPolynomial> {
        QuasiPolynomial::of(&self.parts, max_period)
    }
}
