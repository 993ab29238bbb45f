//! Which conjectures of an entry are proved, and from which line.

use mtoh_engine::Engine;
use mtoh_oeis::entry::{Formula, Verdict};

use crate::definitions::{CATALAN, SQUARES, entry};

const NONE: [(u64, u64); 0] = [];
const CATALAN_RULE: &str = "%F Conjecture: (n+1)*a(n) + 2*(1-2*n)*a(n-1) = 0.";
const SQUARES_RULE: &str = "%F Empirical: a(n) = 3*a(n-1) - 3*a(n-2) + a(n-3). - _Ada Byron_, Jan 01 2020";

fn formulas(offset: i64, terms: &str, lines: &[&str]) -> Vec<Formula> {
    Engine::new().check_entry(&entry("A900001", offset, terms, lines), None).unwrap().formulas
}

/// Each line that is proved, with its premise. The first is line 3.
fn proved(offset: i64, terms: &str, lines: &[&str]) -> Vec<(u64, u64)> {
    let all = formulas(offset, terms, lines);
    all.iter().filter_map(|formula| Some((formula.line, formula.follows_from?))).collect()
}

#[test]
fn a_recurrence_follows_from_each_kind_of_definition() {
    for premise in [
        "%N a(n) = binomial(2*n, n)/(n+1).",
        "%F a(n) = Sum_{k=0..n} binomial(n, k)^2/(n+1).",
        "%N Expansion of (1 - sqrt(1-4*x))/(2*x).",
        "%F G.f. A(x) satisfies A(x) = 1 + x*A(x)^2.",
        "%F G.f.: hypergeom([1/2, 1], [2], 4*x).",
        "%F E.g.f.: hypergeom([1/2], [2], 4*x).",
        "%F (n+1)*n*a(n) = (4*n-2)*(4*n-6)*a(n-2).",
        "%F a(2*n) = (4*n)!/((2*n)!*(2*n+1)!), a(2*n+1) = binomial(4*n+2, 2*n+1)/(2*n+2).",
    ] {
        assert_eq!(proved(0, CATALAN, &[premise, CATALAN_RULE]), [(4, 3)], "{premise}");
    }
}

#[test]
fn the_lines_of_a_block_follow_from_the_name_and_never_from_each_other() {
    let block = [
        "%F Conjectures from _Ada Byron_, Jan 01 2020: (Start)",
        "%F a(n) = 3*a(n-1) - 3*a(n-2) + a(n-3) for n > 2.",
        "%F G.f.: x*(1+x)/(1-x)^3.",
        "%F (End)",
    ];
    assert_eq!(proved(1, SQUARES, &[&["%N a(n) = n^2."], &block[..]].concat()), [(5, 3), (6, 3)]);
    assert_eq!(proved(1, SQUARES, &[&["%N Some cells."], &block[..]].concat()), NONE);
}

#[test]
fn only_a_whole_unmarked_formula_is_a_premise() {
    assert_eq!(proved(1, SQUARES, &["%F a(n) = n^2.", SQUARES_RULE]), [(4, 3)]);
    for other in [
        "%F a(n) = n^2 (conjectured).",
        "%F a(n) = n^2 if n is not a Wieferich prime.",
        "%F a(n) >= n^2.",
        "%F a(2*n) = 4*n^2.",
        "%t LinearRecurrence[{3, -3, 1}, {1, 4, 9}, 30]",
        "%t CoefficientList[Series[(1 + x)/(1 - x)^3, {x, 0, 30}], x]",
        "%H <a href=\"/index/Rec#order_03\">Index entries for linear recurrences</a>, signature (3,-3,1).",
    ] {
        assert_eq!(proved(1, SQUARES, &[other, SQUARES_RULE]), NONE, "{other}");
    }
}

#[test]
fn a_line_that_is_not_marked_gets_no_proof() {
    assert_eq!(proved(1, SQUARES, &["%N a(n) = n^2.", "%F a(n) = a(n-1) + 2*n - 1."]), NONE);
}

#[test]
fn a_conjecture_that_only_agrees_on_the_terms_is_not_proved() {
    // The name adds 1 from n = 40 on, and the other has no recurrence to prove anything by.
    for name in ["%N a(n) = n^2 + floor(n/40).", "%N a(n) = n^2 + floor(sqrt(n)/1000)."] {
        assert_eq!(proved(1, SQUARES, &[name, SQUARES_RULE]), NONE, "{name}");
    }
}

#[test]
fn a_conjecture_that_is_false_past_the_terms_fails() {
    let name = "%N a(n) = binomial(2*n, n)/(n+1) + binomial(n, 15).";
    let report =
        Engine::new().check_entry(&entry("A900001", 0, CATALAN, &[name, CATALAN_RULE]), None).unwrap();
    let conjecture = &report.formulas[1];
    assert_eq!((conjecture.verdict, conjecture.follows_from), (Verdict::Fails, None));
    assert_eq!(conjecture.detail, "fails at n = 15, past the entry's terms, if line 3 is right");
    assert_eq!(report.findings.iter().map(|finding| finding.line).collect::<Vec<_>>(), [4]);
}

#[test]
fn a_rule_with_no_recurrence_is_solved_by_induction() {
    let (terms, conjecture) =
        ("2,5,13,34,89,233,610,1597,4181,10946", "%F Conjecture: a(n) = 3*a(n-1) - a(n-2).");
    for rule in ["%F a(n) = floor(a(n-1)^2/a(n-2) + 1/2).", "%F a(n) = a(n-1) + 1 + Sum_{k=0..n-1} a(k)."] {
        assert_eq!(proved(0, terms, &[rule, conjecture]), [(4, 3)], "{rule}");
    }
    // This sequence obeys the recurrence for some 11,000 terms, and not beyond.
    let rule = "%F a(n) = floor(a(n-1)^2/a(n-2)) + 1.";
    let conjecture = "%F Empirical: a(n) = 6*a(n-1) + 7*a(n-2) - 5*a(n-3) - 6*a(n-4).";
    let all =
        formulas(0, "8,55,379,2612,18002,124071,855106,5893451,40618081,279942687", &[rule, conjecture]);
    assert!(
        all.iter().all(|formula| formula.verdict != Verdict::NotUnderstood && formula.follows_from.is_none())
    );
}
