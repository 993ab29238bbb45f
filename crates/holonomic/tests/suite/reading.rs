//! The recurrence of a rule, a formula, a generating function and a sum.

use mtoh_holonomic::{Obstacle, Recurrence};
use mtoh_notation::direct::Calculator;
use mtoh_recurrence::Polynomial;

use super::{ALLOWANCE, read};

/// Well past the first values and the spare terms of every sequence here.
const COMPARED: i64 = 70;

/// Asserts that each text gets a recurrence of at most its order, and that this gives the right terms.
#[track_caller]
fn assert_all_read(rows: &[(&str, usize)]) {
    let failure = |&(text, order): &(&str, usize)| match read(text, COMPARED) {
        Ok((sequence, terms))
            if sequence.recurrence().order() <= order
                && sequence.terms().zip(&terms).all(|(a, b)| a == *b) =>
        {
            None
        }
        other => Some(format!("\n{text}: {:?}", other.map(|(sequence, _)| sequence.recurrence().order()))),
    };
    let failures: String = rows.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{failures}");
}

fn recurrence(polynomials: &[&[i64]], holds_from: i64) -> Recurrence {
    Recurrence::new(
        polynomials.iter().map(|values| Polynomial::from_integers(values.to_vec())).collect(),
        holds_from,
    )
}

#[test]
fn rules_with_polynomial_coefficients() {
    assert_eq!(
        *read("(n+1)*a(n) = (4n-2)*a(n-1); a(0) = 1", 0).unwrap().0.recurrence(),
        recurrence(&[&[1, 1], &[2, -4]], 1)
    );
    assert_all_read(&[
        ("a(n) = n*a(n-1) + (-1)^n; a(0) = 1", 2),
        ("a(n+2) = ((2n+5)*a(n+1) + (3n+3)*a(n))/(n+4); a(0) = a(1) = 1", 2),
        ("a(n) = a(n-1) + 1/n + n!; a(0) = 0", 3),
        ("a(n) = n for n < 5; a(n) = (n - 1)*(a(n-1) + a(n-2)) otherwise", 2),
        ("(n - 30)*a(n) = n*a(n-1); a(0) = 0; a(30) = 1", 1),
        ("a(n) = n*a(n-1); a(0) = 1; a(40) = 1", 1),
        ("a(n) = b(2n)*b(n-1) + Fibonacci(n); b(n) = n*b(n-1) + 1; b(0) = 1", 6),
    ]);
}

#[test]
fn a_singular_index_far_out_must_have_a_value() {
    let Err(Obstacle::Fault(fault)) = read("(n - 3000)*a(n) = n*a(n-1); a(0) = 0", 0) else { panic!() };
    assert!(fault.cause.contains("a(3000) is missing"), "{fault:?}");
    assert!(matches!(read("(n - 10^9)*a(n) = a(n-1); a(0) = 0", 0), Err(Obstacle::TooLarge(_))));
}

#[test]
fn formulas() {
    assert_all_read(&[
        ("4^n - binomial(2n, n)", 2),
        ("(3n)!/(n!^3*(n+2)) + (n+1)!*2^(n-3)", 2),
        ("binomial(1/2, n)*binomial(-n-1, n)", 1),
        ("binomial(n, 2n - 30) + binomial(40 - n, 2) + binomial(n + 3, n)", 4),
        ("binomial(n, floor(n/2))", 4),
        ("n!! + (2n-1)!!", 3),
        ("harmonic(n)^2", 4),
        ("a(n) = harmonic(2n - 3) - harmonic(n + 2) + Subfactorial(n) for n >= 2", 4),
        ("Product_{k=1..2n} (k^2 + 1)/(k + 3)", 1),
        ("Product_{k=0..n} (k - 25)", 1),
        ("Sum_{k=n..2n} k!/(k + 1)", 3),
        ("Sum_{k=-3n..-n} 1/(2k + 1)", 3),
        ("Sum_{k=n..20} k!", 1),
        ("Pochhammer(1/3, n)*Pochhammer(n + 1, 2n)", 1),
        ("Product_{k=1..n} (n + k)*(3n - k + 1)/k", 1),
        ("n!*Sum_{k=0..n} (-1)^k/k!", 2),
        ("n!*floor(n/3)*S606(n)", 30),
    ]);
    for text in [
        "n^n",
        "Bell(n)",
        "1/(n! + 1)",
        "a(n) = a(n-1)^2/(n + 1); a(0) = 1",
        "a(n) = n!*a(n-1); a(0) = 1",
        "Product_{k=1..n} k!",
    ] {
        assert!(matches!(read(text, 0), Err(Obstacle::Unknown)), "{text}");
    }
}

#[test]
fn generating_functions() {
    assert_all_read(&[
        ("(1 - x - sqrt(1 - 2x - 3x^2))/(2x^2)", 3),
        ("G.f.: (1 + sqrt(1 - 4x))/(2x)", 2),
        ("G.f.: sqrt(2 - sqrt(1 - 4x))", 6),
        ("G.f.: 1/(2 - (1 - 9x)^(1/3))", 6),
        ("G.f.: log(1 - x)^2/sqrt(1 + x)", 8),
        ("G.f.: A(x) = 1 + x*A(x)^3", 2),
        ("CoefficientList[Series[x/Sqrt[1 - 4x], {x, 0, 20}], x]", 2),
        ("G.f.: A(x) = 1/(1 - x*A(x)) + x^2", 11),
        ("E.g.f.: exp(x + x^2/2)", 2),
        ("E.g.f.: exp(1 - sqrt(1 - 2x))", 2),
        ("E.g.f.: cos(x)/(exp(x)*(1 - x)) + arctan(x)", 20),
    ]);
    for text in
        ["E.g.f.: exp(exp(x) - 1)", "E.g.f.: tan(x)", "G.f.: 1/(1 + log(1 - x))", "G.f.: A(x) = x + x*A(x^2)"]
    {
        assert!(matches!(read(text, 0), Err(Obstacle::Unknown)), "{text}");
    }
}

#[test]
fn sums_by_telescoping_and_by_convolution() {
    assert_all_read(&[
        ("Sum_{k=0..n} binomial(n,k)^2", 1),
        ("Sum_{k=0..n} binomial(n,k)^3", 3),
        ("Sum_{k=0..n} binomial(n,k)^2*binomial(n+k,k)^2", 4),
        ("Sum_{k=0..2n} (-1)^k*binomial(2n,k)^3", 3),
        ("Sum_{k=0..n} binomial(2k,k)*binomial(2n-2k,n-k)", 2),
        ("Sum_{k=0..n} binomial(n,2k)*Catalan(k)", 8),
        ("Sum_{k=0..floor(n/2)} binomial(n-k,k)", 8),
        ("Sum_{k=0..n} binomial(k,n-k)*2^k", 8),
        // The terms at the ends of these do not cancel.
        ("Sum_{k=0..n} binomial(2n,k)", 2),
        ("Sum_{k=1..n-1} binomial(n,k)/(k*(n+k))", 8),
        ("Sum_{k=n..2n} (k^2 + n)*binomial(3n,k)", 5),
        ("Sum_{k=0..n} binomial(n, k + 20)*k!", 4),
        ("Sum_{k=0..n} binomial(n,k)*binomial(10,k)", 2),
        ("Sum_{k=0..n} Fibonacci(k)*Catalan(n-k)", 8),
        ("Sum_{k=0..n} binomial(n,k)*Fibonacci(k)*(n-k)!", 8),
        ("Sum_{k=1..n} binomial(n,k)^2*harmonic(k)", 20),
        (
            "a(n) = Sum_{k=1..n+1} m(k)*m(n-k+2); (n+2)*m(n) = (2n+1)*m(n-1) + (3n-3)*m(n-2); m(0) = m(1) = 1",
            12,
        ),
    ]);
}

#[test]
fn random_sums_get_the_right_terms() {
    const FACTORS: [&str; 12] = [
        "binomial(n,k)",
        "binomial(n+k,k)",
        "binomial(2k,k)",
        "binomial(n,2k+1)",
        "binomial(2n-k,n)",
        "binomial(k+2,n-k+1)",
        "(-2)^k",
        "(n-3k)",
        "1/(k+1)",
        "k!",
        "1/(n+k+1)",
        "binomial(n+1,k-3)",
    ];
    const BOUNDS: [&str; 5] = ["0..n", "1..n-1", "0..n+1", "2..floor(n/2)", "n..2n"];
    let mut read_count = 0;
    for seed in 0..40usize {
        let pick = |salt: usize, count: usize| {
            (seed * 2654435761 + salt * 40503).wrapping_mul(seed + salt) % 1009 % count
        };
        let text = format!(
            "a(n) = Sum_{{k={}}} {}*{} for n >= 2",
            BOUNDS[pick(1, 5)],
            FACTORS[pick(2, 6)],
            FACTORS[pick(3, 12)]
        );
        if let Ok((sequence, terms)) = read(&text, COMPARED) {
            assert!(sequence.terms().zip(terms).all(|(a, b)| a == b), "{text}");
            read_count += 1;
        }
    }
    assert!(read_count >= 30, "only {read_count} sums were read");
}

#[test]
fn another_recurrence_is_adopted_only_if_it_is_proved() {
    let calculator = Calculator::new(ALLOWANCE);
    let (fibonacci, _) = read("Sum_{k=0..floor(n/2)} binomial(n-k,k)", 0).unwrap();
    let short =
        fibonacci.with_recurrence(&recurrence(&[&[1], &[-1], &[-1]], 0), &calculator).unwrap().unwrap();
    assert_eq!(short.recurrence().holds_from, 2);
    assert!(fibonacci.with_recurrence(&recurrence(&[&[1], &[-1], &[-2]], 0), &calculator).unwrap().is_none());
    let (late, _) = read("(n - 500)*a(n) = n*a(n-1); a(0) = 0; a(500) = 1", 0).unwrap();
    assert!(late.with_recurrence(&recurrence(&[&[1], &[-1]], 0), &calculator).unwrap().is_none());
}

#[test]
fn a_recurrence_gives_a_differential_equation() {
    // x(4x - 1)A' + (2x - 1)A = -1 for the Catalan numbers.
    let equation = read("Catalan(n)", 0).unwrap().0.differential_equation().unwrap();
    let expected = [vec![-1, 2], vec![0, -1, 4]].map(Polynomial::from_integers);
    assert_eq!((&equation.polynomials[..], equation.right), (&expected[..], Polynomial::from_integers([-1])));
}

#[test]
fn a_formula_for_each_residue_class() {
    assert_all_read(&[
        ("a(2n) = binomial(2n, n); a(2n+1) = n!", 4),
        ("a(2n) = n!; a(2n-1) = 2^n*n! for n >= 1; a(0) = 1; a(7) = 0", 4),
        ("a(n) = (n/2)! for even n; a(n) = 3^n*((n-1)/2)! for odd n", 4),
        ("a(3n) = n!; a(3n+4) = 1/(n+1); a(3n+2) = 0; a(1) = 5", 6),
        ("a(n) = 4^n*binomial(3n/2 - 1/2, n)/(n+1)", 4),
    ]);
}

#[test]
fn hypergeometric_series_at_algebraic_points() {
    assert_all_read(&[
        ("G.f.: hypergeom([1/2, 1/2], [1], 16*x)", 1),
        ("G.f.: hypergeom([1/3, 2/3], [1], 27*x^2/(1 - 2*x)^3)/(1 - 2*x)", 4),
        ("E.g.f.: exp(x)*hypergeom([], [1], x^2)", 2),
        ("G.f.: hypergeom([1, 1/2], [], 2*x)^2", 3),
        ("G.f.: hypergeom([1], [2], 1 - sqrt(1 - 4*x))", 8),
    ]);
}
