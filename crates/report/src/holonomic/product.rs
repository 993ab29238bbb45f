//! The closed form of a recurrence of order 1, in factorials, powers and products.

use mtoh_engine::{HolonomicAnalysis, ProductForm};
use mtoh_recurrence::{BigRational, Polynomial};
use num_traits::Signed;

use super::rule;
use crate::analysis::Sentence;
use crate::formula::{Formula, Syntax};

/// `a(n) = (2*n)!/(n!*(n+1)!) for n >= 0`, if that very text is found to give the terms.
pub(crate) fn statement(analysis: &HolonomicAnalysis) -> Option<Sentence> {
    let form = analysis.product.as_ref()?;
    let statement = Sentence::from(rule::earlier("a", 0).equals(formula(form))).then(rule::from(form.from));
    analysis.agrees_with(&statement.render(Syntax::Plain), form.from).then_some(statement)
}

pub(crate) fn formula(form: &ProductForm) -> Formula {
    let n_less = |index: i64| Formula::sum([Formula::symbol("n"), Formula::integer(-index)]);
    let in_n = |polynomial: &Polynomial| Formula::polynomial(polynomial, "n");
    let parts = |value: &BigRational| {
        [(Formula::integer(value.numer().clone()), 1), (Formula::integer(value.denom().clone()), -1)]
    };
    let mut factors = Vec::from(parts(&form.constant));
    let sign = Formula::rational(&form.base.signum());
    let bases = std::iter::once((sign, 1)).chain(parts(&form.base.abs()));
    factors.extend(bases.map(|(base, side)| (base.pow(n_less(form.origin)), side)));
    factors.extend(form.polynomials.iter().map(|(polynomial, times)| (in_n(polynomial), *times)));
    let mut factorials = form.factorials.clone();
    factorials.sort_by_cached_key(|(argument, _)| (argument.coefficient(1), argument.coefficient(0)));
    factors.extend(factorials.iter().map(|(argument, times)| (in_n(argument).factorial(), *times)));
    let rising = |start| Formula::rational(start).rising(n_less(form.from));
    factors.extend(form.rising.iter().map(|(start, times)| (rising(start), *times)));
    if form.running.is_empty() {
        return quotient(factors);
    }
    let running =
        form.running.iter().map(|(polynomial, times)| (Formula::polynomial(polynomial, "k"), *times));
    Formula::product([quotient(factors), quotient(running.collect()).multiplied_from(form.from + 1)])
}

/// The product of powers, with those of a negative exponent below the line.
pub(super) fn quotient(factors: Vec<(Formula, i32)>) -> Formula {
    let (top, bottom): (Vec<_>, Vec<_>) = factors.into_iter().partition(|(_, times)| *times > 0);
    let side = |powers: Vec<(Formula, i32)>| {
        Formula::product(powers.into_iter().map(|(base, times)| base.pow(Formula::integer(times.abs()))))
    };
    side(top).over(side(bottom))
}
