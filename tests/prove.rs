//! `mtoh prove`.

use serde_json::{Value, json};

use crate::support::{mtoh, shared};

const FIBONACCI: &str = "x/(1-x-x^2)";

#[track_caller]
fn verdict(claim: &str, with: Option<&str>, code: i32) -> Value {
    let with = with.into_iter().flat_map(|with| ["--with", with]);
    mtoh(&["prove", claim, "--format", "json"].into_iter().chain(with).collect::<Vec<_>>()).exits(code).json()
}

#[track_caller]
fn assert_false(claim: &str, with: Option<&str>, first: i64, holds_from: Option<i64>) {
    let found = verdict(claim, with, 1);
    assert_eq!(
        (&found["counterexample"]["n"], &found["holds_from"]),
        (&json!(first), &json!(holds_from)),
        "{claim}"
    );
}

#[test]
fn known_identities_are_proved() {
    for claim in [
        "a(n+1)*a(n-1) - a(n)^2 = (-1)^n for n >= 1",
        "a(2n+1) = a(n)^2 + a(n+1)^2",
        "F(3n) = 5F(n)^3 + 3(-1)^n F(n)",
        "Sum_{k=0..n} a(k) = a(n+2) - 1",
        "Sum_{k=1..n} a(k)^2 = a(n)*a(n+1)",
        "Sum_{k=0..n-1} a(2k+1) = a(2n)",
        "5*Sum_{k=0..n} a(k)*a(n-k) = n*Lucas(n) - a(n)",
        "a(n) = (((1+sqrt(5))/2)^n - ((1-sqrt(5))/2)^n)/sqrt(5)",
        "a(n) mod 2 = 0 for n == 0 (mod 3)",
        "a(n) = a(n/2)*Lucas(n/2) for even n",
        "a(10) = 55",
        "G.f.: x/(1 - x - x^2). - _A. N. Author_, Jan 01 2020",
        "(3/2)^(n-2) <= a(n) < (7/4)^n for n > 0",
        "a(n) < 100 for 0 <= n <= 11",
    ] {
        assert_eq!(verdict(claim, Some(FIBONACCI), 0)["verdict"], "proved", "{claim}");
    }
    verdict("S606(n) < S636(n) for n >= 5", None, 0);
    verdict("a(n) = a(n-2) + 2*a(n-3) + 2*3^(n-2) + 2*3^(n-4) for n >= 4", Some("A183111"), 0);
    verdict("b(n) = a(n) - a(n-1)", Some("a(n) = a(n-1) + b(n); b(n) = 2*b(n-1); a(0) = b(0) = 1"), 0);
}

#[test]
fn wrong_published_formulas_get_their_first_counterexample() {
    assert_false("a(n) = a(n-2) + a(n-3) + 2*3^(n-2) + 2*3^(n-4) for n >= 4", Some("A183111"), 4, None);
    assert_false("G.f.: (1-3x^2-4x^3)/((1-x)(1-3x)(1-x^2-2x^3))", Some("A183116"), 0, None);
    assert_false("a(n) = 3*a(n-1) - 5*n + 13 for odd n >= 5", Some("A183123"), 5, None);
    assert_false("a(n) = 4*a(n-1) - 2*a(n-2) - 4*a(n-3) + 3*a(n-4) for n >= 4", Some("A183120"), 4, Some(7));
}

#[test]
fn no_sample_of_terms_passes_for_a_proof() {
    assert_false("a(n) = 0", Some("x^5000/(1-x)"), 5000, None);
    assert_false("n^2 < 10^6*n for n >= 1", None, 1_000_000, None);
    verdict("n^2 < 10^6*n for 1 <= n < 10^6", None, 0);
}

#[test]
fn a_false_claim_says_from_where_it_holds() {
    assert_false("2^n > n^2", None, 2, Some(5));
    assert_false("2^n > n^2 for even n", None, 2, Some(6));
    assert_false("2^n > n^2 for even n; 2^n > n^2 for odd n", None, 2, Some(5));
    assert_false("2^n > n^2 for n <= 4", None, 2, None);
    assert_eq!(
        verdict("2^n > n^2 for odd n", None, 1)["counterexample"],
        json!({"n": 3, "left": "8", "right": "9"})
    );
}

#[test]
fn a_sign_that_cannot_be_decided_is_undecided() {
    // (5^n cos(n t) + 5^n) with cos t = 3/5 comes arbitrarily close to 0 relative to its size.
    let found = verdict("a(n) + 5^n > 2^n for n >= 100", Some("LinearRecurrence[{6, -25}, {1, 3}]"), 3);
    assert_eq!((&found["verdict"], &found["counterexample"]), (&json!("undecided"), &Value::Null));
}

#[test]
fn a_claim_that_cannot_be_judged_is_refused() {
    mtoh(&["prove", "a(n) = 2^n"]).refuses(&["`a` is not defined", "--with"]);
    mtoh(&["prove", "G.f.: 1/(1-x)"]).refuses(&["--with"]);
    mtoh(&["prove", "S606(n)"]).refuses(&["compares nothing"]);
    mtoh(&["prove", "a(n) = a(n-1) + a(n-2) for n >= 0", "--with", FIBONACCI]).refuses(&["before n = 2"]);
    mtoh(&["prove", "a(n) = b(n)", "--with", FIBONACCI]).refuses(&["`b` is not defined"]);
}

#[test]
fn the_outside_cases_give_their_answers() {
    let Some(cases) = shared("cases.json") else { return };
    for case in serde_json::from_str::<Vec<Value>>(&cases).unwrap() {
        let input = case["input"].as_str().unwrap();
        if case["command"] == "prove" {
            let found = verdict(input, case["with"].as_str(), i32::from(case["verdict"] == "false"));
            assert_eq!(
                (&found["counterexample"]["n"], &found["holds_from"]),
                (&case["counterexample"], &case["holds_from"])
            );
        } else if case["command"] == "terms" {
            let found = mtoh(&["terms", input, "--format", "json"]).exits(0).json();
            assert_eq!(found["terms"].as_array().unwrap()[..12], case["terms"].as_array().unwrap()[..]);
        }
    }
}

#[test]
fn a_claim_about_all_integers_needs_a_first_one() {
    mtoh(&["prove", "n^3 >= 0 for all integers n"]).exits(2);
    assert_false("n^3 >= 0 for all integers n >= -2", None, -2, Some(0));
}

#[test]
fn a_block_of_conjectures_is_claimed_whole() {
    let block = |rule: &str| {
        format!(
            "%F A000045 Conjectures from _A. N. Author_, Jan 13 2016: (Start)\n%F A000045 {rule}\n%F A000045 G.f.: {FIBONACCI}. (End)"
        )
    };
    verdict(&block("a(n) = a(n-1) + a(n-2) for n > 1."), Some(FIBONACCI), 0);
    assert_false(&block("a(n) = 2*a(n-1) for n > 1."), Some(FIBONACCI), 2, None);
}
