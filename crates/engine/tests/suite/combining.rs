//! Arithmetic, equality and terms as numbers, against direct evaluation.

use mtoh_engine::{AnySequence, Engine, Error, Operand, Operation};
use mtoh_recurrence::{BigInt, BigRational};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{FIBONACCI, sequence};

const COMPARED: i64 = 12;

/// A rule, and its terms by plain arithmetic. No term is zero, so each can divide.
#[derive(Clone, Debug)]
struct Known {
    rule: &'static str,
    offset: i64,
    term: fn(i64) -> BigRational,
}

impl Known {
    fn read(&self) -> AnySequence {
        sequence(&format!("a(n) = {} for n >= {}", self.rule, self.offset))
    }
}

fn ratio(top: i64, bottom: i64) -> BigRational {
    BigRational::new(top.into(), bottom.into())
}

/// Sequences of all three classes.
fn known() -> impl Strategy<Value = Known> {
    let from = |rule, term, least: i64| (least..4).prop_map(move |offset| Known { rule, offset, term });
    prop_oneof![
        from("2*n - 5", |n| ratio(2 * n - 5, 1), -3),
        from("(-2/3)^n", |n| ratio(-2, 3).pow(n as i32), -3),
        from("n!", |n| (1..=n).map(BigInt::from).product::<BigInt>().into(), 0),
        from("1/(n + 4)", |n| ratio(1, n + 4), -3),
        from("floor(sqrt(n + 4))", |n| ratio((n + 4).isqrt(), 1), -3),
    ]
}

fn opening(sequence: &AnySequence) -> (i64, Vec<BigRational>) {
    let first = sequence.offset();
    (first, Engine::new().numbers(sequence, &first.into(), &(first + COMPARED - 1).into(), 1).unwrap())
}

fn expected(first: i64, term: impl Fn(i64) -> BigRational) -> (i64, Vec<BigRational>) {
    (first, (first..first + COMPARED).map(term).collect())
}

fn combined(left: &AnySequence, operation: Operation, right: &AnySequence) -> AnySequence {
    Engine::new().combine(Operand::Sequence(left), operation, Operand::Sequence(right)).unwrap()
}

type Direct = fn(BigRational, BigRational) -> BigRational;

const OPERATIONS: [(Operation, Direct); 6] = [
    (Operation::Add, |u, v| u + v),
    (Operation::Subtract, |u, v| u - v),
    (Operation::Multiply, |u, v| u * v),
    (Operation::Divide, |u, v| u / v),
    (Operation::FloorDivide, |u, v| (u / v).floor()),
    (Operation::Remainder, |u, v| (u % &v + &v) % v),
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: RngSeed::Fixed(606),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn two_sequences_combine_term_by_term(u in known(), v in known()) {
        for (operation, direct) in OPERATIONS {
            let terms = expected(u.offset.max(v.offset), |n| direct((u.term)(n), (v.term)(n)));
            prop_assert_eq!(opening(&combined(&u.read(), operation, &v.read())), terms, "{:?}", operation);
        }
    }

    #[test]
    fn a_number_combines_on_either_side(u in known(), top in -4..4_i64, bottom in 1..4_i64) {
        let (engine, read, value) = (Engine::new(), u.read(), ratio(2 * top + 1, bottom));
        let (given, number) = (Operand::Sequence(&read), Operand::Number(&value));
        for (operation, direct) in OPERATIONS {
            let terms = expected(u.offset, |n| direct((u.term)(n), value.clone()));
            prop_assert_eq!(opening(&engine.combine(given, operation, number).unwrap()), terms);
            let terms = expected(u.offset, |n| direct(value.clone(), (u.term)(n)));
            prop_assert_eq!(opening(&engine.combine(number, operation, given).unwrap()), terms);
        }
        let power = engine.combine(given, Operation::Power, Operand::Number(&ratio(top, 1))).unwrap();
        prop_assert_eq!(opening(&power), expected(u.offset, |n| (u.term)(n).pow(top as i32)));
    }

    #[test]
    fn shifts_tails_and_sums_keep_their_indices(u in known(), by in -5..6_i64) {
        let (engine, read, later) = (Engine::new(), u.read(), u.offset + by.abs());
        let shifted = expected(u.offset - by, |n| (u.term)(n + by));
        prop_assert_eq!(opening(&engine.shift(&read, by).unwrap()), shifted);
        prop_assert_eq!(opening(&engine.starting_at(&read, later).unwrap()), expected(later, u.term));
        let sums = expected(u.offset, |n| (u.offset..=n).map(u.term).sum());
        prop_assert_eq!(opening(&engine.partial_sums(&read).unwrap()), sums);
    }

    #[test]
    fn every_way_to_a_term_agrees(u in known(), skip in 0..900_i64, step in 1..200_u64, count in 1..5_i64) {
        let (engine, read, first) = (Engine::new(), u.read(), u.offset + skip);
        let last = first + count * step as i64 - 1;
        let terms: Vec<_> = (first..=last).step_by(step as usize).map(u.term).collect();
        prop_assert_eq!(engine.numbers(&read, &first.into(), &last.into(), step).unwrap(), terms);
        prop_assert_eq!(engine.number(&read, &first.into()).unwrap(), (u.term)(first));
        let ahead = engine.numbers_ahead(&read, &first.into(), 3).unwrap();
        prop_assert_eq!(ahead, (first..first + 3).map(u.term).collect::<Vec<_>>());
    }
}

#[test]
fn equality_is_proved_refuted_or_undecided() {
    let equal = |left, right| Engine::new().equal(&sequence(left), &sequence(right)).unwrap().ok();
    let catalan = "binomial(2n,n)/(n+1)";
    assert_eq!(equal(FIBONACCI, "a(n) = 2*a(n-1) - a(n-3); a(0) = 0; a(1) = 1; a(2) = 1"), Some(true));
    assert_eq!(equal(catalan, "(n+1)*a(n) = (4n-2)*a(n-1); a(0) = 1"), Some(true));
    assert_eq!(equal(catalan, "a(n) = binomial(2n,n)/(n+1) for n >= 1"), Some(false));
    assert_eq!(equal("n!", "n! + binomial(n, 9)"), Some(false));
    assert_eq!(equal("Sum_{d|n} phi(d) for n >= 1", "a(n) = n for n >= 1"), None);
}

#[test]
fn only_results_that_are_not_linear_keep_their_operands() {
    let (engine, fibonacci) = (Engine::new(), sequence(FIBONACCI));
    let sum = (0..300).fold(fibonacci.clone(), |sum, _| combined(&sum, Operation::Add, &fibonacci));
    assert_eq!(engine.number(&sum, &10.into()).unwrap(), ratio(301 * 55, 1));
    let chain = (0..300).try_fold(sequence("floor(sqrt(n))"), |last, _| engine.shift(&last, 0));
    assert!(matches!(chain, Err(Error::TooManyOperands)));
}
