//! Formulas that need more than the entry's own terms: other entries, helpers, series and conventions.

use std::sync::Arc;

use mtoh_oeis::entry::Verdict::{self, *};
use mtoh_oeis::entry::{Entry, Formula, Library, Resources};

/// Terms from the OEIS, each with its offset and keywords.
const ENTRIES: &[(&str, i64, &str, &str)] = &[
    (
        "A000108",
        0,
        "nonn",
        "1,1,2,5,14,42,132,429,1430,4862,16796,58786,208012,742900,2674440,9694845,35357670,129644790,477638700,1767263190",
    ),
    ("A000984", 0, "nonn", "1,2,6,20,70,252,924,3432,12870,48620,184756,705432,2704156,10400600"),
    ("A000040", 1, "nonn", "2,3,5,7,11,13,17,19,23,29,31,37,41,43,47,53"),
    ("A000041", 0, "nonn", "1,1,2,3,5,7,11,15,22,30,42,56,77,101,135,176,231,297,385,490"),
    ("A000110", 0, "nonn", "1,1,2,5,15,52,203,877,4140,21147,115975,678570,4213597"),
    ("A000027", 1, "nonn", "1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20"),
    ("A000217", 0, "nonn", "0,1,3,6,10,15,21,28,36,45,55,66,78,91"),
    ("A000203", 1, "nonn", "1,3,4,7,6,12,8,15,13,18,12,28,14,24,24,31"),
    ("A001906", 0, "nonn", "0,1,3,8,21,55,144,377,987,2584,6765,17711"),
    ("A000129", 0, "nonn", "0,1,2,5,12,29,70,169,408,985,2378,5741"),
    (
        "A007318",
        0,
        "nonn,tabl",
        "1,1,1,1,2,1,1,3,3,1,1,4,6,4,1,1,5,10,10,5,1,1,6,15,20,15,6,1,1,7,21,35,35,21,7,1",
    ),
    ("A033999", 0, "sign", "1,1,1,1,1,1,1,1,1,1,1,1,1,1"),
];

fn entry(id: &str, lines: &str) -> Option<Entry> {
    let (_, offset, keywords, terms) = ENTRIES.iter().find(|entry| entry.0 == id)?;
    let formulas: String = lines.lines().map(|line| format!("%F {id} {line}\n")).collect();
    Entry::parse_all(&format!("%S {id} {terms}\n%O {id} {offset},1\n%K {id} {keywords}\n{formulas}"))
        .ok()?
        .pop()
}

struct Few;

impl Library for Few {
    fn entry(&self, id: &str) -> Option<Arc<Entry>> {
        entry(id, "").map(Arc::new)
    }
}

fn formulas(id: &str, lines: &str) -> Vec<Formula> {
    let resources = Resources { library: Some(&Few), ..Resources::default() };
    entry(id, lines).unwrap().audit(resources).unwrap().report.formulas
}

/// Each line is right with `#` as 1, and gets the verdict `otherwise` with `#` as 2.
#[track_caller]
fn assert_right_with_one(otherwise: Verdict, cases: &[(&str, &str)]) {
    for (id, template) in cases {
        let [right, wrong] = ["1", "2"].map(|digit| formulas(id, &template.replace('#', digit)));
        assert!(!right.is_empty() && right.iter().all(|it| it.verdict == Agrees), "{template}\n{right:#?}");
        let worst = wrong.iter().map(|it| it.verdict).find(|&verdict| verdict != Agrees);
        assert_eq!(worst, Some(otherwise), "{template}\n{wrong:#?}");
    }
}

#[test]
fn what_is_wholly_understood_can_fail() {
    assert_right_with_one(
        Fails,
        &[
            ("A000108", "a(n) = A000984(n)/(n+#)."),
            ("A000217", "a(n) = Sum_{k=1..n} #*A000027(k)."),
            ("A000217", "a(n) = t(t(n) - t(n-1)), where t(k) = Sum_{n=#..k} n."),
            ("A000108", "G.f.: (1 - sqrt(1 - 4*x))/(2*x^#)."),
            ("A000108", "G.f. A(x) satisfies: A(x) = 1 + #*x*A(x)^2."),
            ("A000108", "G.f.: A(x) = 1/(1 - #*x*A(x))."),
            ("A000108", "G.f.: 1 + x*c(x)^2, where c(x) = 2/(1 + sqrt(1 - 4*#*x))."),
            ("A000108", "Recurrence: {a(0) = 1, (n+2)*a(n+1) - (4*n + 2*#)*a(n)}"),
            ("A000108", "D-finite with recurrence: (n+#)*a(n) = (4*n - 2)*a(n-1)."),
            ("A000108", "a(n) = binomial(2*n, n-1)/n^# unless n = 0."),
            ("A000110", "E.g.f.: exp(#*exp(x) - #)."),
            ("A000129", "E.g.f.: #*exp(x)*sinh(sqrt(2)*x)/sqrt(2)."),
            ("A000041", "Expansion of Product_{k>=1} 1/(1 - q^k)^# in powers of q."),
            ("A000203", "a(n) = Sum_{d|n} d^#."),
            ("A000203", "a(n) = n + # if n is prime."),
        ],
    );
}

#[test]
fn a_guess_at_a_meaning_can_agree_but_never_fails() {
    assert_right_with_one(
        NotUnderstood,
        &[
            ("A001906", "a(n) = #*F(n)*L(n)."),
            ("A001906", "a(n) = S(n-1, 2 + #), with Chebyshev's polynomials S."),
            ("A001906", "a(n+k) = a(n)*a(k+1) - #*a(n-1)*a(k)."),
            ("A000108", "a(n) = b(n)/(n+#), where b(n) is the central binomial coefficient A000984."),
            ("A000984", "a(n) = Sum_{k=0..n} A007318(n,k)^(#+1)."),
            ("A007318", "T(n,k) = #*T(n-1,k) + T(n-1,k-1)."),
            ("A000984", "G.f.: 1/(1 - 2*#*x*B(x)), where B(x) is the g.f. of A000108."),
            ("A000108", "a(n) = hypergeom([1 - n, -n], [2], #)."),
            ("A000984", "a(n) = [x^n] (# + x)^(2*n)."),
            ("A000041", "Expansion of q^(#/24)/eta(q)^# in powers of q."),
            ("A000108", "(2) A(x) = # + x*A(x)^2."),
            ("A000217", "a(n) = n*(n-#)/2 with offset 1."),
            ("A000217", "n*(n+#)/2."),
            ("A000217", "a(n) = n*(n+1)/2 if n is odd, #*a(n-1) + n otherwise."),
            ("A000041", "Euler transform of period 2 sequence [ 1, #, ...]."),
            ("A000217", "Binomial transform of [0, 1, #, 0, 0, 0, ...]."),
            ("A000108", "a(n) = #*A033999(n)*Catalan(n)."),
        ],
    );
}

#[test]
fn transforms_are_read_in_both_directions() {
    for (id, line, verdict) in [
        ("A000217", "Partial sums of A000027.", Agrees),
        ("A000027", "First differences of the triangular numbers A000217.", Agrees),
        ("A000027", "Partial sums give A000217.", Agrees),
        ("A000203", "Inverse Möbius transform of A000027.", Agrees),
        ("A000027", "Moebius transform of A000203.", Agrees),
        ("A000984", "Convolution of A000108 and A000040.", NotUnderstood),
        ("A000217", "Partial sums of A000040.", NotUnderstood),
    ] {
        assert_eq!(formulas(id, line)[0].verdict, verdict, "{line}");
    }
}

#[test]
fn a_definition_does_not_agree_with_itself() {
    assert_eq!(formulas("A000217", "b(n) = a(n) + 1.")[0].verdict, NotUnderstood);
}

#[test]
fn a_suggested_correction_holds() {
    for (id, line, correction) in [
        ("A000217", "a(n) = n*(n-1)/2.", "a(n) = (n + 1)*n/2 for n >= 0"),
        ("A000108", "a(n) = A000984(n+1)/(n+1).", "a(n) = A000984(n)/(n + 1) for n >= 0"),
        ("A000040", "a(k) = 2*floor(a(k)/2) + 1.", "a(k) = 2*floor(a(k)/2) + 1 for k >= 2"),
        ("A000129", "a(n) = 2*a(n-1) - a(n-2).", "a(n) = 2*a(n - 1) + a(n - 2) for n >= 2"),
        ("A000129", "G.f.: 1/(1 - 2*x - x^2).", "G.f.: x/(1 - 2*x - x^2)"),
        ("A000110", "E.g.f.: exp(exp(x) - 1) - 1.", "E.g.f.: 1 + exp(exp(x) - 1) - 1"),
        ("A000040", "a(n) = 2*floor(a(n)/2) + 1.", "a(n) = 2*floor(a(n)/2) + 1 for n >= 2"),
        ("A000040", "a(1) = 2, a(2) = 4.", "a(1) = 2, a(2) = 3"),
    ] {
        assert_eq!(formulas(id, line)[0].correction.as_deref(), Some(correction));
        assert_eq!(formulas(id, correction)[0].verdict, Agrees, "{correction}");
    }
}

#[test]
fn no_factor_is_suggested_that_would_lose_the_first_term() {
    let formula = formulas("A000108", "G.f.: (1 - 2*x - sqrt(1 - 4*x))/(2*x^2).").remove(0);
    assert_eq!((formula.verdict, formula.correction), (Fails, None));
}

#[test]
fn an_entry_that_is_not_there_is_named() {
    assert_eq!(formulas("A000108", "a(n) = A999998(n).")[0].detail, "A999998 is not in the local OEIS");
}

#[test]
fn the_work_for_an_entry_is_bounded() {
    let found = formulas("A000217", &"a(n) = Sum_{i=1..1000} Sum_{j=1..1000} i*j.\n".repeat(150));
    assert!(
        found[0].detail.contains("past the limit") && found[149].detail.contains("for one entry"),
        "{found:#?}"
    );
}
