//! Single formulas: their trees are evaluated directly, and compared with the terms.

use mtoh_engine::{AnySequence, Engine};
use mtoh_recurrence::{BigRational, Polynomial, Sequence};
use mtoh_report::statement::{Statement, Tree};
use num_traits::{One, ToPrimitive, Zero};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn number(value: i64) -> BigRational {
    BigRational::from_integer(value.into())
}

fn replaced(tree: &Tree, symbol: &str, by: &BigRational) -> Tree {
    match tree {
        Tree::Symbol(name) if name == symbol => {
            Tree::Apply("quotient", [by.numer(), by.denom()].map(|side| Tree::Integer(side.clone())).into())
        }
        Tree::Apply(name, operands) => {
            Tree::Apply(name, operands.iter().map(|operand| replaced(operand, symbol, by)).collect())
        }
        other => other.clone(),
    }
}

/// The value of `tree` where its variable is `at`, and a(k) is `term(k)`. An equation gives its sides' difference.
/// A sum over roots must have a polynomial of degree 1.
fn value(tree: &Tree, at: &BigRational, term: &dyn Fn(i64) -> BigRational) -> BigRational {
    let (name, operands) = match tree {
        Tree::Integer(value) => return value.clone().into(),
        Tree::Symbol(_) => return at.clone(),
        Tree::Apply(name, operands) => (*name, operands),
    };
    let of = |place: usize| value(&operands[place], at, term);
    let (all, whole) = ((0..operands.len()).map(of), |place| of(place).to_i64().unwrap());
    match name {
        "negative" => -of(0),
        "sum" => all.sum(),
        "product" => all.product(),
        "quotient" => of(0) / of(1),
        "power" => of(0).pow(whole(1) as i32),
        "call" => term(whole(1)),
        "factorial" => (1..=whole(0)).map(number).product(),
        "rising" => (0..whole(1)).map(|k| of(0) + number(k)).product(),
        "running product" => (whole(2)..=whole(3)).map(|k| value(&operands[0], &number(k), term)).product(),
        "root sum" => {
            let [at_0, at_1] = [0, 1].map(|r| value(&operands[0], &number(r), term));
            let Tree::Symbol(symbol) = &operands[1] else { panic!("the root has no name") };
            value(&replaced(&operands[2], symbol, &(&at_0 / (&at_0 - at_1))), at, term)
        }
        "equal" => of(0) - of(1),
        "cases" => {
            of((2..operands.len()).step_by(2).find(|&case| of(case) == *at).map_or(0, |case| case + 1))
        }
        other => panic!("{other} has no rational value"),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(606),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// The roots are rational and may repeat, and a long numerator makes the first terms irregular.
    #[test]
    fn linear_formulas_give_the_terms(
        offset in -4..5_i64,
        top in prop::collection::vec(-3..4_i64, 0..7),
        doubled_roots in prop::collection::vec(-4..5_i64, 0..4),
    ) {
        let top = Polynomial::new(&top.into_iter().map(number).collect::<Vec<_>>());
        let factor = |root| Polynomial::new(&[BigRational::one(), number(root) / number(-2)]);
        let bottom = doubled_roots.into_iter().fold(Polynomial::one(), |all, root| &all * &factor(root));
        let sequence = Sequence::from_generating_function(offset, top.clone(), bottom.clone()).unwrap();
        let terms: Vec<_> = sequence.terms().take(12).collect();
        let term = |n: i64| terms[(n - offset) as usize].clone();

        let (form, rule) = (Statement::closed_form(&sequence).unwrap(), Statement::recurrence(&sequence).unwrap());
        for n in offset..offset + 12 {
            prop_assert_eq!(value(&form.tree, &number(n), &term), term(n));
        }
        prop_assert!(value(&rule.tree, &number(offset + 11), &term).is_zero());
        let read = AnySequence::parse(&rule.text().join("; "), None).unwrap();
        prop_assert_eq!(read.linear().unwrap(), &sequence);

        let x = number(7);
        let at_x = |side: &Polynomial| side.coefficients().iter().rfold(number(0), |sum, next| sum * &x + next);
        let series = value(&Statement::generating_function(&sequence).tree, &x, &term);
        prop_assert_eq!(series, x.pow(offset as i32) * at_x(&top) / at_x(&bottom));
    }
}

#[test]
fn holonomic_formulas_give_the_terms() {
    let engine = Engine::new();
    for text in [
        "binomial(2n,n)/(n+1)",
        "a(n) = (n^2 + 1)*a(n-1); a(2) = -3",
        "a(n) = (2n + 1)/(3n + 1)*a(n-1); a(0) = 1",
        "a(n) = (n + 5)*a(n-1); a(-4) = 3; a(-3) = 1",
    ] {
        let sequence = AnySequence::parse(text, None).unwrap();
        let term = |n: i64| engine.number(&sequence, &n.into()).unwrap();
        let derived = engine.derive(&sequence).ok().unwrap().sequence;
        let rule = Statement::holonomic_recurrence(&derived);
        assert!(value(&rule.tree, &number(10), &term).is_zero(), "{text}");
        let form = Statement::product_form(&engine.analyze_holonomic(derived)).unwrap();
        for n in sequence.offset()..10 {
            assert_eq!(value(&form.tree, &number(n), &term), term(n), "{text} at {n}");
        }
    }
}
