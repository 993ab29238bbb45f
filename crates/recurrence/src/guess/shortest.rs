//! The shortest recurrence for given terms: Berlekamp-Massey modulo primes, then an exact check.
//!
//! Both answers are proved. A fit is checked on every term. "None" follows either from a Hankel
//! matrix of full rank modulo a prime, or from Massey's lemma: if a recurrence of length L fits
//! the first m terms and fails at the next, none shorter than m + 1 - L fits them all.

use num_rational::BigRational;

use crate::modular::{Field, lift};
use crate::{Polynomial, Sequence};

/// What Berlekamp-Massey found, without the coefficients.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shape {
    /// A recurrence of `length` fits exactly the first `fitted` terms; past that, none is short enough.
    Recurrence {
        length: usize,
        fitted: usize,
    },
    FullRank,
}

/// The shortest sequence that starts with `terms`, if its length is at most `max_length`.
/// There must be at least twice that many terms.
pub(crate) fn shortest(terms: &[BigRational], offset: i64, max_length: usize) -> Option<Sequence> {
    let series = Polynomial::new(terms);
    lift(
        |field| {
            let mut image = field.polynomial(series.numerators());
            image.resize(terms.len(), 0);
            Some(berlekamp_massey(field, image, max_length))
        },
        |shape, denominator| {
            let &Shape::Recurrence { length, fitted } = shape else { return Some(None) };
            let product = (&series * &denominator).truncated(terms.len());
            let first_failure =
                product.lowered(length).valuation().map_or(terms.len(), |place| length + place);
            // Minimal modulo a prime implies minimal, so the fraction is reduced.
            (first_failure == fitted).then(|| {
                (fitted == terms.len()).then(|| Sequence::from_reduced(offset, product, denominator))
            })
        },
    )
}

pub(super) fn berlekamp_massey(field: Field, mut terms: Vec<u64>, max_length: usize) -> (Shape, Vec<u64>) {
    let count = terms.len();
    terms.reverse();
    let (mut current, mut length) = (vec![1], 0);
    // The recurrence before the last change of length, the inverse of its error, and its age.
    let (mut backup, mut backup_inverse, mut age) = (vec![1], 1, 0);
    for position in 0..count {
        age += 1;
        let error = field.dot(&current, &terms[count - 1 - position..]);
        if error == 0 {
            continue;
        }
        let needed = length.max(position + 1 - length);
        if needed > max_length {
            return if needed <= count - max_length {
                (Shape::FullRank, Vec::new())
            } else {
                (Shape::Recurrence { length, fitted: position }, current)
            };
        }
        let replaced = (needed > length).then(|| current.clone());
        current.resize(current.len().max(backup.len() + age), 0);
        field.sub_scaled(&mut current[age..], field.mul(error, backup_inverse), &backup);
        if let Some(replaced) = replaced {
            (backup, backup_inverse, age, length) = (replaced, field.inverse(error), 0, needed);
        }
    }
    (Shape::Recurrence { length, fitted: count }, current)
}
