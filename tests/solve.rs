//! `mtoh solve`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::json;

use crate::support::{command, mtoh};

fn solve(line: &str) -> crate::support::Run {
    mtoh(&["solve"].into_iter().chain(line.split(' ')).collect::<Vec<_>>())
}

#[test]
fn csv_has_the_face_that_ends_up() {
    let csv = solve("rbb1000 --disks 2 --format csv").exits(0).stdout;
    assert_eq!(csv, "move,disk,from,to,face\n1,2,S,I,B\n2,1,S,D,B\n3,2,I,S,R\n4,2,S,D,B\n");
    let classical = solve("ToH --disks 2 --format csv").exits(0).stdout;
    assert_eq!(classical, "move,disk,from,to,face\n1,2,S,I,R\n2,1,S,D,R\n3,2,I,D,R\n");
}

#[test]
fn json_lists_the_moves() {
    let solution = solve("NNN61 --disks 5 --format json").exits(0).json();
    assert_eq!((&solution["length"], &solution["reconstructed"]), (&json!("83"), &json!(true)));
    assert_eq!(solution["moves"][82], json!({"move": 83, "disk": 5, "from": "I", "to": "D", "face": "B"}));
    assert_eq!(solve("NNN --disks 0 --format json").exits(0).json()["moves"], json!([]));
}

#[test]
fn a_colouring_gets_an_optimal_solution() {
    for (line, moves) in [("NBN", 113), ("NRN", 113), ("NNN --goal red", 122), ("NNN", 83)] {
        assert_eq!(
            solve(&format!("{line} --disks 5 --format csv")).exits(0).stdout.lines().count(),
            moves + 1
        );
    }
}

#[test]
fn one_move_equals_its_row_in_the_list() {
    let all = solve("NNN606 --disks 7 --format csv").exits(0).stdout;
    let one = solve("NNN606 --disks 7 --format csv --move 600").exits(0).stdout;
    assert_eq!(one.lines().nth(1), all.lines().nth(600));
}

#[test]
fn a_far_classical_move_follows_the_binary_rule() {
    // Move 2^k moves the (k+1)-th smallest disk, and leaves the k smaller ones in one tower.
    let step = solve("ToH --disks 2000 --move 2^1500 --format json").exits(0).json();
    assert_eq!(step["disk"], 500);
    let heights = ["S", "I", "D"].map(|post| step["position"][post]["disks"].as_array().unwrap().len());
    assert_eq!(heights, [499, 1, 1500]);
}

#[test]
fn a_pipe_gets_the_first_of_any_number_of_moves() {
    let mut solve = command(&["solve", "NNN606", "--disks", "1000", "--format", "csv"]);
    let mut child = solve.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().nth(1).unwrap().unwrap();
    assert!(first.starts_with("1,1000,S,"), "{first}");
    assert!(child.wait().unwrap().success(), "a closed pipe ends quietly");
}

#[test]
fn a_file_too_large_to_finish_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("moves.csv");
    mtoh(&["solve", "NNN606", "--disks", "20", "-o", file.to_str().unwrap()])
        .refuses(&["1056607454", "--max-moves"]);
    assert!(!file.exists());
}

#[test]
fn a_drawing_has_no_colour_in_a_pipe() {
    let drawn = solve("RNB727 --disks 2 --move 1 --draw").exits(0).stdout;
    assert!(drawn.contains("  RRRRR       BBB         │\n") && !drawn.contains('\x1b'), "{drawn}");
}

#[test]
fn unsolvable_is_an_answer() {
    for line in ["RRR --disks 2", "BNN --disks 2", "RRN --goal red --disks 2"] {
        let run = solve(line).exits(1);
        assert!(run.stdout.is_empty() && run.stderr.contains("unsolvable"), "{run:?}");
    }
}

#[test]
fn bad_requests_name_their_remedy() {
    solve("NNN660 --disks 3").refuses(&["did you mean", "NNN606"]);
    solve("NBN909 --disks 3").refuses(&["such as NBN"]);
    solve("NNN606 --disks 3 --goal red").refuses(&["solve NNN --goal red"]);
    solve("ToH --disks 3 --goal blue").refuses(&["leave out --goal"]);
    solve("NNN606 --disks 3 --move 12").refuses(&["from 1 to 11"]);
    solve("NNN606 --disks 3 --move 0").refuses(&["from 1 to 11"]);
    solve("NNN606 --disks -1").refuses(&["negative"]);
    solve("NNN --disks 1e9").refuses(&["limit of 20000"]);
    solve("NNN --disks 20000 --format html").refuses(&["at least 10^6020 moves", "300000"]);
    solve("NNN606 --disks 13 --draw").refuses(&["12 disks"]);
    solve("NNN606 --disks 30 --format html").refuses(&["limit", "--format csv"]);
}

#[test]
fn an_unsolvable_puzzle_has_an_answer_in_json() {
    let answer = mtoh(&["solve", "RRN", "--goal", "red", "--disks", "2", "--format", "json"]).exits(1).json();
    let expected =
        serde_json::json!({"colouring": "RRN", "goal": "red", "disks": 2, "length": null, "moves": null});
    assert_eq!(answer, expected);
}
