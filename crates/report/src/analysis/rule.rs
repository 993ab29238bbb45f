//! A sequence's recurrence, initial values and generating function as formulas.

use mtoh_algebra::arithmetic::multiply_fractions;
use mtoh_closed_form::{ClosedForm, factor};
use mtoh_engine::first_terms;
use mtoh_recurrence::{BigRational, Error, Polynomial, Sequence};
use num_traits::{Signed, Zero};

use super::sentence::Sentence;
use crate::formula::Formula;

/// A longer numerator is seldom easier to read in factors.
const HIGHEST_FACTORED_NUMERATOR: usize = 40;

pub(crate) fn n() -> Formula {
    Formula::symbol("n")
}

/// ` for n >= first`.
pub(crate) fn from(first: i64) -> Sentence {
    Sentence::new(" for ").math(n().at_least(Formula::integer(first)))
}

/// The least n at which the recurrence holds and all the terms in it exist.
pub(crate) fn recurrence_from(sequence: &Sequence) -> i64 {
    sequence.offset() + sequence.length() as i64
}

/// `a(n) = a(n-1) + a(n-2) for n >= 2`.
pub(crate) fn recurrence(sequence: &Sequence) -> Sentence {
    let earlier = |lag: i64| Formula::call("a", Formula::sum([n(), Formula::integer(-lag)]));
    let terms = (1..).zip(sequence.signature()).map(|(lag, factor)| Formula::scaled(&factor, earlier(lag)));
    Sentence::from(earlier(0).equals(Formula::sum(terms))).then(from(recurrence_from(sequence)))
}

/// `a(0) = 0`, `a(1) = 1`: the first `count` terms.
pub(crate) fn values(sequence: &Sequence, count: usize) -> Result<Vec<Sentence>, Error> {
    let value =
        |(index, term)| Formula::call("a", Formula::integer(index)).equals(Formula::rational(&term)).into();
    Ok((sequence.offset()..).zip(first_terms(sequence, count)?).map(value).collect())
}

/// The sum of a(n)·x^n. The closed form, if there is one, supplies the denominator's factors.
pub(crate) fn generating_function(sequence: &Sequence, form: Option<&ClosedForm>) -> Formula {
    let Some(lowest) = sequence.numerator().numerators().iter().position(|c| !c.is_zero()) else {
        return Formula::integer(0);
    };
    let numerator = Polynomial::new(&sequence.numerator().coefficients()[lowest..]);
    let whole = Factors::of([(numerator.clone(), 1)]);
    let split = (numerator.numerators().len() <= HIGHEST_FACTORED_NUMERATOR + 1).then(|| {
        Factors::of(factor(&numerator).into_iter().map(|found| (found.polynomial, found.multiplicity)))
    });
    // 1 - x^12 says more than its six factors.
    let top = split.filter(|split| split.length() <= whole.length() + 6).unwrap_or(whole);
    let bottom = match form {
        Some(form) => {
            Factors::of(form.parts().iter().map(|part| (part.polynomial().reversed(), part.multiplicity())))
        }
        None => Factors::of([(sequence.denominator().clone(), 1)]),
    };

    // At x = 0 the whole must come to the first term that is not 0.
    let constant = multiply_fractions(&numerator.coefficient(0), &(bottom.at_zero / top.at_zero));
    let power = sequence.offset() + lowest as i64;
    let x_to = |exponent: i64| Formula::symbol("x").pow(Formula::integer(exponent.max(0)));
    let top = Formula::product([Formula::integer(constant.numer().clone()), x_to(power), top.formula]);
    top.over(Formula::product([Formula::integer(constant.denom().clone()), x_to(-power), bottom.formula]))
}

/// A product of powers of polynomials, each scaled to coprime integers with a positive constant term.
struct Factors {
    formula: Formula,
    at_zero: BigRational,
}

impl Factors {
    fn of(powers: impl IntoIterator<Item = (Polynomial, usize)>) -> Self {
        let normalised = |polynomial: Polynomial| match polynomial.primitive() {
            primitive if primitive.coefficient(0).is_negative() => -&primitive,
            primitive => primitive,
        };
        let mut powers: Vec<_> =
            powers.into_iter().map(|(base, exponent)| (normalised(base), exponent)).collect();
        powers
            .sort_by_cached_key(|(base, _)| (base.degree(), base.coefficient(1).abs(), base.coefficient(1)));
        let formulas =
            powers.iter().map(|(base, exponent)| Formula::series(base, "x").pow(Formula::integer(*exponent)));
        let at_zero = powers.iter().map(|(base, exponent)| base.numerators()[0].pow(*exponent as u32));
        Self { formula: Formula::product(formulas), at_zero: BigRational::from_integer(at_zero.product()) }
    }

    fn length(&self) -> usize {
        self.formula.to_string().len()
    }
}
