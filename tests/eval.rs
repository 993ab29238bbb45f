//! `mtoh eval`.

use serde_json::Value;

use crate::support::mtoh;

fn eval(args: &[&str]) -> Value {
    let answer = mtoh(&[&["eval", "--format", "json"], args].concat()).exits(0).json();
    assert_eq!(answer["agrees"], true);
    answer
}

#[test]
fn the_cube_roots_land_on_a_far_term() {
    let answer = eval(&["S606", "7000"]);
    let term =
        mtoh_recurrence::catalogue::find("S606").unwrap().sequence().terms().nth(7000).unwrap().to_string();
    assert_eq!([&answer["value"], &answer["exact"], &answer["equation"]], [&term, &term, "19A"]);
    assert!(answer["precision_bits"].as_u64().unwrap() > 11_000);
}

#[test]
fn the_parts_add_up_to_the_value() {
    for (seq, value) in
        [("S606", 17_984.0), ("x/(1 - x - x^2)", 55.0), ("1/((1 - x)(1 - x^2)(1 - x^3))", 14.0)]
    {
        let answer = eval(&[seq, "10"]);
        let parts = answer["parts"]
            .as_array()
            .unwrap()
            .iter()
            .map(|part| part["value"].as_str().unwrap().parse::<f64>().unwrap());
        assert!((parts.sum::<f64>() - value).abs() < 1e-9, "{answer}");
    }
}

#[test]
fn irregular_first_terms_get_a_correction() {
    let answer = eval(&["P606", "1"]);
    assert_eq!((&answer["value"], &answer["equation"]), (&"1".into(), &Value::Null));
    assert!(answer["parts"].to_string().contains("irregular"));
    assert_eq!(eval(&["1 + 5x", "1"])["value"], "5");
    assert_eq!(eval(&["1 + 5x", "2"])["value"], "0");
}

#[test]
fn fractions_and_negative_indices_work() {
    let answer = eval(&["a(n) = n^2/3^n", "5", "--digits", "5"]);
    assert_eq!([&answer["value"], &answer["exact"]], ["0.10288", "25/243"]);
    assert_eq!(eval(&["a(n) = a(n-1) + a(n-2); a(-5) = 5; a(-4) = -3", "-2"])["value"], "-1");
    assert_eq!(eval(&["a(n) = n^2", "1e18"])["value"], format!("1{}", "0".repeat(36)));
}

#[test]
fn bad_requests_are_refused() {
    mtoh(&["eval", "P606", "0"]).refuses(&["starts at n = 1"]);
    mtoh(&["eval", "S606", "1e15"]).refuses(&["digits", "limit"]);
    mtoh(&["eval", "x/(1 - x - x^2)", "1e15"]).refuses(&["digits", "limit"]);
    mtoh(&["eval", "S606", "5", "--digits", "1e9"]).refuses(&["--digits"]);
}
