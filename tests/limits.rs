//! `mtoh limits`.

use crate::support::mtoh;

/// The limits printed under Tables 2 to 5 of the paper.
const PUBLISHED: [(&str, &str); 10] = [
    ("1000", "1"),
    ("909", "10/11"),
    ("727", "8/11"),
    ("636", "7/11"),
    ("606", "20/33"),
    ("75", "3/4"),
    ("67", "2/3"),
    ("64", "23/36"),
    ("62", "67/108"),
    ("61", "197/324"),
];

#[test]
fn all_twenty_limits_are_the_published_ones() {
    let rows = mtoh(&["limits", "--format", "json"]).exits(0).json();
    let found: Vec<_> = rows
        .as_array()
        .unwrap()
        .iter()
        .map(|row| (row["name"].as_str().unwrap().to_owned(), row["limit"].as_str().unwrap()))
        .collect();
    let expected = ["S", "P"].map(|kind| PUBLISHED.map(|(family, limit)| (format!("{kind}{family}"), limit)));
    assert_eq!(found, expected.concat());
}

#[test]
fn the_table_comes_in_other_formats() {
    let csv = mtoh(&["limits", "--format", "csv", "--digits", "4"]).exits(0).stdout;
    assert!(
        csv.starts_with("name,over,limit,limit_decimal,rate\n")
            && csv.contains("\nS606,S1000,20/33,0.6061,0.5071\n"),
        "{csv}"
    );
    assert!(mtoh(&["limits", "--format", "markdown"]).exits(0).stdout.contains("| S606"));
}
