use mtoh_oeis::entry::Verdict::{self, *};
use mtoh_oeis::entry::{Entry, Report};
use proptest::prelude::*;

/// a(n) = 2^n - 1 from n = 1.
pub const MERSENNE: &str = "%S A999999 1,3,7,15,31,63,127,255,511,1023,2047,4095\n%O A999999 1,2\n";
/// Powers of two after three irregular terms.
const IRREGULAR: &str = "%S A999999 5,0,7,8,16,32,64,128,256,512,1024,2048\n%O A999999 0,1\n";

/// `lines` are `%F` lines unless they start with a tag.
pub fn check(data: &str, lines: &str) -> Report {
    let field = |line: &str| match line.strip_prefix('%') {
        Some(tagged) => format!("%{} A999999{}\n", &tagged[..1], &tagged[1..]),
        None => format!("%F A999999 {line}\n"),
    };
    let text = data.to_owned() + &lines.lines().map(field).collect::<String>();
    Entry::parse_all(&text).unwrap()[0].check(None).unwrap()
}

#[track_caller]
pub fn assert_verdicts(data: &str, cases: &[(&str, &[Verdict])]) {
    for (lines, expected) in cases {
        let report = check(data, lines);
        let verdicts: Vec<_> = report.formulas.iter().map(|formula| formula.verdict).collect();
        assert_eq!(verdicts, *expected, "{lines}\n{:#?}", report.formulas);
        assert_eq!(
            report.findings.iter().any(|finding| !finding.kind.is_warning()),
            expected.contains(&Fails)
        );
    }
}

/// Each line is right with `#` as 2, and has exactly one false formula with `#` as 3.
#[test]
fn every_way_of_writing_a_formula_is_read_and_can_fail() {
    for template in [
        "a(n) = #^n - 1.",
        "a(n) = #*a(n-1) + 1 for n > 1. - _Some Author_, Jan 01 2020",
        "a(n) = #*a(n-1) + 1; n odd; n >= 3. - Some Author, Jan 01 2020",
        "a(n) = #a(n-1) + 1 (n >= 2). [Some Author, Jan 01 2020]",
        "For n > 1 a(n) = #*a(n-1) + 1.",
        "For even n > 1, a(n) = #*a(n-1) + 1.",
        "a(1) = 1; thereafter a(n) = #*a(n-1) + 1.",
        "a(n) = 2*a(n-1) + 1 with a(1) = 1, a(#) = 3.",
        "Conjecture: a(n) = 3*a(n-1) - #*a(n-2) for n>2.",
        "a(k) = #^k - 1 ; k >= 1",
        "A999999(n) = #^n - 1 (see the comments).",
        "a(n) = 2^n - 1 = #*a(n-1) + 1.",
        "a(2*n) = 4^n - 1, a(2*n+1) = #*4^n - 1 for n >= 1.",
        "a(n) = 2^n - 1. a(n)^2 = a(2n) - #*a(n).",
        "a(n) = Sum_{k=0..n-1} #^k.",
        "a(n) = floor(#^n - 1/2).",
        "(2) Sum_{k=1..n} a(k) = #*a(n) - n.",
        "a(n) = r^n - s, where r = # and s = r - 1.",
        "a(n) = 2^n - 1 if n is odd, #*a(n-1) + 1 if n is even.",
        "Recurrence for a(n): a(n) = #*a(n-1) + 1.",
        "a(n) = #^n\n- 1.",
        "G.f. x/(1 - 3*x +\n#*x^2)",
        "a(n) > (#^n)/2 - 1.",
        "G.f.: x/((1-x)*(1-#*x)).",
        "O.g.f.: A(x) = x/((1-x)(1-#x)) = x/(1-3*x+2*x^2).",
        "Empirical g.f.: x/((1-x)*(1-#*x)); a(n) = 2^n - 1.",
        "G.f. appears to be x/(1-3*x+#*x^2) with a(n) = 2*a(n-1) + 1 for n > 1.",
        "From _Some Author_, Jan 01 2020: (Start)\nG.f.: x/(1-3*x+2*x^2);\na(n) = #^n - 1. (End)",
        "Recurrence (as in the paper):\na(n) = #*a(n-1) + 1",
        "%N Numbers with no zero bit: a(n) = #^n - 1.",
        "%N Expansion of 1/((1-x)*(1-#*x)).",
        "%N M(n) = 2^n - 1.\nM(n) = #*M(n-1) + 1.",
        "%H <a href=\"/index/Rec#order_02\">Index entries for linear recurrences</a>, signature (3, -#).",
        "LinearRecurrence[{3, -#}, {1, 3}, 30]. - _Some Author_, Jan 01 2020",
        "%t LinearRecurrence[{3, -#}, {1, 3}, 30] (* _Some Author_, Jan 01 2020 *)",
        "%t Table[2^n - 1, {n, 9}] (* or *) Join[{1}, LinearRecurrence[{3,-#},\n%t {3,7},30]]",
        "%t Rest@ CoefficientList[Series[x/((1 - x) (1 - # x)), {x, 0, 30}], x]",
    ] {
        for (digit, failures) in [("2", 0), ("3", 1)] {
            let lines = template.replace("#order", "order").replace('#', digit);
            let formulas = check(MERSENNE, &lines).formulas;
            let count = |verdict| formulas.iter().filter(|formula| formula.verdict == verdict).count();
            assert!(!formulas.is_empty(), "{lines}");
            assert_eq!(
                (count(Fails), count(Agrees)),
                (failures, formulas.len() - failures),
                "{lines}\n{formulas:#?}"
            );
        }
    }
}

#[test]
fn what_may_be_misread_is_never_called_wrong() {
    for lines in [
        "E.g.f.: x/(1 - 3*x + 2*x^2).",
        "Dirichlet g.f.: 1/(1-x).",
        "G.f. for the bisection: 3/(1-5*x+4*x^2).",
        "G.f.: 1/((1-x)*(1-2*x)) (with another offset).",
        "G.f.: 1/(1-3*x+2*x^2). This assumes offset 2.",
        "G.f.: x/(1-x)(1-2*x).",
        "With a different start, a(n) = 2^(n+1) - 1.",
        "a(n) ~ 2^n.",
        "a(n) = 3 if n is lucky.",
        "a(n) = 7 for n == 3 (mod 100).",
        "a(n) == 2 (mod 4).",
        "a(n) = 1 mod 4.",
        "a(n) = [2^n + 1/2].",
        "a(n) = 0.9999*2^n.",
        "a(n) = Sum_{k=1..n} 2^k - 2^(k-1).",
        "a(n) = A000051(n) - 2.",
        "b(n) = 2^n.",
        "Let b(n) = a(n) + 1; then b(n) = 3*b(n-1), b(1) = 2.",
        "For the sequence of squares:\na(n) = n^2.",
        "a(n) = 2^n,\nexcept that one is taken away.",
        "a(n) = 1, gcd(n, 6) = 5.",
        "a(n) = 2^n with k = 1.",
        "%K tabl\nG.f.: 1/(1-x).",
        "%H <a href=\"/index/Rec\">Index entries for linear recurrences</a>, signature (1, 0, ..., 1).",
        "%t LinearRecurrence[{2}, {2}, 30] - 1",
    ] {
        let report = check(MERSENNE, lines);
        assert!(!report.formulas.is_empty() && report.findings.is_empty(), "{lines}\n{report:#?}");
        assert!(
            report.formulas.iter().all(|formula| formula.verdict == NotUnderstood),
            "{lines}\n{report:#?}"
        );
    }
}

#[test]
fn a_wrong_range_fails_and_a_missing_one_is_a_warning() {
    assert_verdicts(
        IRREGULAR,
        &[
            ("a(n) = 2*a(n-1) for n > 3.", &[Agrees]),
            ("a(n) = 2*a(n-1) for n >= 3.", &[Fails]),
            ("a(n) = 2*a(n-1).", &[NeedsRange]),
            ("a(n) = 2^n, a(0) = 5, a(1) = 0, a(2) = 7.", &[Agrees, Agrees]),
            ("For n > 2:\na(n) = 2^n.", &[Agrees]),
            ("For n > 1:\na(n) = 2^n.", &[Fails]),
            ("For n > 2, a(n) = 2^n; for n > 3, a(n) = 2*a(n-1).", &[Agrees, Agrees]),
            ("%H Index entries for linear recurrences, signature (2).", &[Agrees]),
            ("G.f.: 1/(1-2*x).", &[Fails]),
        ],
    );
    let detail = &check(IRREGULAR, "a(n) = 2*a(n-1) for n >= 3.").formulas[0].detail;
    assert_eq!(detail, "fails at n = 3: the left side is 8, the right side 14; it holds from n = 4");
}

#[test]
fn a_mistyped_term_does_not_pass_for_a_missing_range() {
    let mistyped = MERSENNE.replace(",63,", ",36,");
    assert_verdicts(&mistyped, &[("a(n) = 2^n - 1.", &[Fails]), ("a(n) = 2*a(n-1) + 1.", &[Fails])]);
}

#[test]
fn a_signature_is_not_refuted_by_a_long_irregular_start() {
    let signature = "%H Index entries for linear recurrences, signature (2).";
    let data = |terms: &str| format!("%S A999999 {terms}\n%O A999999 0,1\n");
    let late = data("3,1,4,1,5,9,2,6,5,3,5,8,9,7,9,3,6,12,24,48");
    assert_verdicts(&late, &[(signature, &[NotUnderstood])]);
    assert_verdicts(&data("1,2,4,8,16,32,46,128,256,512,1024,2048"), &[(signature, &[NeedsRange])]);
    assert_verdicts(&data("1,2,4,8,16,32,64,128,256,512,1024,2047"), &[(signature, &[Fails])]);
}

#[test]
fn a_far_offset_takes_no_factorials() {
    let far = MERSENNE.replace("1,2\n", "19999,2\n");
    assert_verdicts(&far, &[("G.f.: 1/(1-x).", &[Fails]), ("E.g.f.: exp(x).", &[NotUnderstood])]);
}

#[test]
fn misalignment_is_named() {
    let detail = |lines| check(MERSENNE, lines).formulas.remove(0).detail;
    assert!(detail("G.f.: 1/((1-x)*(1-2*x)).").ends_with("lacks a factor x"));
    assert!(detail("%t LinearRecurrence[{3,-2},{0,1},30]").ends_with("starts at n = 0, not 1"));
    assert_verdicts(MERSENNE, &[("G.f.: 1 + x/((1-x)*(1-2*x)).", &[NeedsRange])]);
}

#[test]
fn formulas_are_decided_against_each_other_past_the_terms() {
    let report =
        check(MERSENNE, "G.f.: x^40 + x/((1-x)*(1-2*x)).\na(n) = 2^n - 1.\na(n) = 2*a(n-1) + 1 for n > 1.");
    assert_eq!(report.findings.len(), 1);
    assert!(report.findings[0].line == 3 && report.findings[0].message.contains("at n = 40"), "{report:#?}");
    assert!(report.formulas[2].detail.ends_with("with line 4 for all n"));
    assert_verdicts(
        MERSENNE,
        &[
            ("a(n) = 2^n - 1.\na(n) = 2*a(n-1) + 1 for n > 50.", &[Agrees, Agrees]),
            ("a(n) = 2^n - 1.\na(n) = 2*a(n-1) for n > 50.", &[Agrees, Fails]),
            ("a(n) = 2*a(n-1) for n > 50.", &[NotUnderstood]),
            (
                "a(n) = 2^n - 1 + floor(n/20).\n%H Index entries for linear recurrences, signature (3,-2).",
                &[Agrees, Fails],
            ),
            // The terms end before the signature starts to hold.
            (
                "G.f.: x/((1-x)*(1-2*x)) - x^13*(8191-8190*x)/((1-x)*(1-2*x)) + x^13/(1-x).\n%H Index entries for linear recurrences, signature (1).",
                &[Agrees, Agrees],
            ),
        ],
    );
}

#[test]
fn a_file_may_hold_several_entries_or_lines_without_a_number() {
    let entries = Entry::parse_all(
        "Search: x\n%I A000001 #3\n%S A000001 1,2\n\n%I A000002\n%S A000002 3,\n%O A000002 -2,1",
    )
    .unwrap();
    let summary: Vec<_> =
        entries.iter().map(|entry| (entry.id(), entry.terms().len(), entry.offset())).collect();
    assert_eq!(summary, [(Some("A000001"), 2, None), (Some("A000002"), 1, Some(-2))]);
    assert!(entries[0].check(None).unwrap_err().cause.contains("no offset"));
    assert!(Entry::parse_all("%N No terms.").unwrap_err().cause.contains("no terms"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), cases: 2000, ..Default::default() })]

    #[test]
    fn no_line_panics(
        tag in "[FNHt]",
        line in r"(a\(n\)|G\.f\.|for n|LinearRecurrence\[|signature \(| - _A B_|Jan 01 2020|\(Start\)|[ =<>:;,.()\[\]{}0-2nxλİ_*-]){0,12}",
    ) {
        let report = check(MERSENNE, &format!("%{tag} {line}"));
        prop_assert!(report.formulas.iter().all(|formula| formula.line == 3));
    }
}

#[test]
fn a_formula_for_another_offset_fails_and_says_so() {
    let detail = |line| check(MERSENNE, line).formulas[0].detail.clone();
    assert!(detail("a(n) = 2^(n+1) - 1.").ends_with("it would hold with offset 0"));
    assert!(detail("a(n) = a(n-1) + 2^(n-2).").ends_with("it would hold with offset 2"));
    assert!(!detail("a(n) = 3^n - 2.").contains("offset"));
    assert_verdicts(MERSENNE, &[("a(n) = 2^(n+1) - 1.", &[Fails])]);
}

#[test]
fn the_series_of_something_else_is_shown_whole_and_not_tested() {
    let line = "G.f. for partial sums: x/((1-x)^2*(1-2*x)).";
    assert_verdicts(MERSENNE, &[(line, &[NotUnderstood])]);
    assert_eq!(check(MERSENNE, line).formulas[0].text, line);
}
