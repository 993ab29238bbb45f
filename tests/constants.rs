//! `mtoh constants`.

use crate::support::mtoh;

#[test]
fn the_nine_constants_are_correctly_rounded() {
    let constants = mtoh(&["constants", "--digits", "40", "--format", "json"]).exits(0).json();
    let names: Vec<_> = constants.as_object().unwrap().keys().collect();
    assert_eq!(names, ["lambda1", "lambda2", "lambda3", "AS", "BS", "CS", "AP", "BP", "CP"]);
    let first = &constants["lambda1"];
    assert_eq!([&first["re"], &first["im"]], ["1.521379706804567569604080832254438514428", "0"]);
    assert_eq!(format!("-{}", constants["lambda2"]["im"].as_str().unwrap()), constants["lambda3"]["im"]);
}

#[test]
fn one_digit_is_rounded_and_not_cut_off() {
    let text = mtoh(&["constants", "--digits", "1"]).exits(0).stdout;
    assert!(text.contains("λ1 =  2\n") && text.contains("λ3 = -0.8 - 0.9i\n"), "{text}");
}

#[test]
fn digits_out_of_range_are_refused() {
    for digits in ["0", "-3", "1e12"] {
        mtoh(&["constants", "--digits", digits]).refuses(&["--digits"]);
    }
}
