//! `mtoh optimum`.

use serde_json::json;

use crate::support::{Run, mtoh};

fn optimum(line: &str) -> Run {
    mtoh(&["optimum", "--format", "json"].into_iter().chain(line.split(' ')).collect::<Vec<_>>())
}

#[test]
fn both_methods_count_moves_and_routes() {
    for method in ["levels", "search"] {
        for (puzzle, moves, routes) in [
            ("NNN --disks 7", "687", "4608"),
            ("nnn --goal red --disks 7", "1024", "73728"),
            ("ToH --disks 7", "127", "1"),
            ("RRR --disks 0", "0", "1"),
        ] {
            let answer = optimum(&format!("{puzzle} --routes --method {method}")).exits(0).json();
            assert_eq!(json!([answer["moves"], answer["routes"]]), json!([moves, routes]), "{puzzle}");
        }
    }
}

#[test]
fn unsolvable_exits_1_with_the_reason() {
    for (puzzle, reason) in
        [("RRR", "post D is red"), ("RRN --goal red", "no sequence"), ("BNR", "blue post S")]
    {
        for how in ["--disks 3", "--disks 3 --method search", "--prove"] {
            let answer = optimum(&format!("{puzzle} {how}")).exits(1).json();
            assert!(
                answer["moves"].is_null() && answer["reason"].as_str().unwrap().contains(reason),
                "{answer}"
            );
        }
    }
}

#[test]
fn sizes_past_a_limit_are_refused_with_an_estimate() {
    optimum("NNN --disks 25 --method search").refuses(&["e12 positions", "--method levels"]);
    optimum("NNN --disks 1e18 --method search").refuses(&["positions"]);
    optimum("NNN --disks 100 --routes").refuses(&["digits", "leave out --routes"]);
    optimum("NNN --disks 20000 --routes").refuses(&["over 1e300 digits", "35 disks"]);
    optimum("NNN --disks 1e6").refuses(&["20000", "--prove"]);
    optimum("NNN").refuses(&["--disks"]);
}

#[test]
fn a_thousand_disks_take_the_papers_count() {
    let term = mtoh_recurrence::catalogue::find("S909").unwrap().sequence().term(1000).unwrap();
    assert_eq!(optimum("NBN --disks 1000").exits(0).json()["moves"], term.to_string());
}

#[test]
fn the_proof_ends_in_an_analysis_and_a_limit() {
    let proved = optimum("NNN --prove").exits(0).json();
    assert_eq!(
        json!([proved["verdict"], proved["limit"], proved["equals"]]),
        json!(["proved", "20/33", "S606"])
    );
    // (x - 1)(x - 3)(x^3 - x - 2), with S(0) = 0 as the one irregular term.
    assert_eq!(proved["signature"], json!(["4", "-2", "-2", "-5", "6"]));
    assert_eq!(json!([proved["offset"], proved["closed_form"]["valid_from"]]), json!([0, 1]));
    let red = optimum("NNN --goal red --prove").exits(0).json();
    assert_eq!(json!([red["verdict"], red["limit"], red["equals"]]), json!(["proved", "10/11", null]));
    assert_eq!(optimum("ToH --prove").exits(0).json()["signature"], json!(["3", "-2"]));
}
