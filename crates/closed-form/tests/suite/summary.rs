use mtoh_closed_form::summary;
use mtoh_recurrence::Sequence;
use proptest::collection::vec;

use crate::support::{formula, product, samples, sequence, small_polynomial};

const FAR: i64 = 1_000_000_000_000_000_000;

fn scientific(sequence: &Sequence, n: i64) -> String {
    let summary = summary(sequence, n, 8).unwrap();
    format!("{}{}e{}", if summary.sign.is_lt() { "-" } else { "" }, summary.first_digits, summary.exponent)
}

#[test]
fn summaries_match_the_full_terms() {
    let monic =
        |factor: mtoh_recurrence::Polynomial| &factor.shifted(1) + &mtoh_recurrence::Polynomial::one();
    for (numerator, factors, n) in
        samples((small_polynomial(5, 9), vec(small_polynomial(2, 2), 1..4), 17_000..17_100i64), 80)
    {
        let denominator = product(&factors.into_iter().map(monic).collect::<Vec<_>>());
        let sequence = Sequence::from_generating_function(-3, numerator, denominator).unwrap();
        let term = sequence.term(n).unwrap().to_string();
        let digits = term.trim_start_matches('-');
        let expected = format!("{}{:0<8.8}e{}", &term[..term.len() - digits.len()], digits, digits.len() - 1);
        assert_eq!(scientific(&sequence, n), expected, "{sequence:?}");
    }
}

#[test]
fn terms_at_or_beside_a_power_of_ten_are_told_apart() {
    for (text, n, expected) in [
        ("10^n", FAR, "10000000e1000000000000000000"),
        ("10^n - 1", FAR, "99999999e999999999999999999"),
        ("10^n + (-9)^n", FAR + 1, "99999999e1000000000000000000"),
        ("-25*100^n + 7^n", FAR, "-24999999e2000000000000000001"),
        ("(10^n - 1)/9", FAR, "11111111e999999999999999999"),
        ("n*10^n - 3", FAR, "99999999e1000000000000000017"),
        ("(-10)^n + 1", FAR + 1, "-99999999e1000000000000000000"),
        ("1 - (1/2)^n", FAR, "99999999e-1"),
        ("10^n + 2^n + (-2)^n", FAR + 1, "10000000e1000000000000000001"),
    ] {
        assert_eq!(scientific(&formula(text), n), expected, "{text}");
    }
    assert_eq!(scientific(&sequence("1/(1 - 10x^2)"), FAR), "10000000e500000000000000000");
}

#[test]
fn cancelling_roots_and_polynomials_are_summed_exactly() {
    assert_eq!(scientific(&formula("2^n + (-2)^n + n"), FAR + 1), "10000000e18");
    assert_eq!(scientific(&formula("(n - 10^18)*3^n - 5"), FAR), "-50000000e0");
    assert_eq!(scientific(&formula("n^3 - 1"), FAR), "99999999e53");
    assert_eq!(scientific(&sequence("1/(1 + 2x^2 + 5x^4)"), FAR + 1), "00000000e0");
    // PARI/GP: the logarithm of phi^n/sqrt(5).
    assert_eq!(scientific(&sequence("x/(1 - x - x^2)"), FAR), "26289788e208987640249978733");
}
