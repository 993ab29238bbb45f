//! `mtoh solve --from`, `mtoh replay --from`, and the moves that a replay still needs.

use serde_json::json;

use crate::support::{mtoh, mtoh_with_input};

#[test]
fn a_solution_from_a_position_replays_as_shortest_in_every_format() {
    for (colouring, start) in
        [("NNN", "S:R:1,3 I:B:2"), ("BNN", "s:1-3"), ("ToH", "D:2 I:3,1"), ("NNN", "D:B:1-3")]
    {
        for format in ["text", "csv", "json"] {
            let moves = mtoh(&["solve", colouring, "--from", start, "--format", format]).exits(0).stdout;
            let args = ["replay", "-", "--colouring", colouring, "--from", start, "--format", "json"];
            let verdict = mtoh_with_input(&args, moves).exits(0).json();
            let fields = ["disks", "above_optimum", "remaining", "detour"].map(|field| &verdict[field]);
            assert_eq!(json!(fields), json!([3, 0, "0", null]));
        }
    }
}

#[test]
fn a_printed_position_is_read_back() {
    let printed = mtoh(&["solve", "NNN606", "--disks", "40", "--move", "1e18"]).exits(0).stdout;
    let position = printed.splitn(3, '\n').last().unwrap();
    let rest = mtoh_with_input(&["solve", "NNN", "--from", "-", "--move", "1", "--format", "json"], position);
    // S606(40) is 3684141048226090698.
    assert_eq!(rest.exits(0).json()["length"], "2684141048226090698");
}

#[test]
fn many_disks_need_not_mean_many_moves() {
    let start = "D:B:1-2999 S:R:3000";
    let moves = mtoh(&["solve", "NNN", "--from", start, "--format", "csv", "--max-moves", "1", "-o", "-"]);
    assert_eq!(moves.exits(0).stdout, "move,disk,from,to,face\n1,3000,S,D,B\n");
    mtoh(&["solve", "NNN", "--from", start, "--draw"]).refuses(&["12 disks, not 3000"]);
    mtoh(&["solve", "NNN", "--from", start, "--format", "html"]).refuses(&["3000 disks", "35"]);
}

#[test]
fn a_position_that_cannot_reach_the_goal_is_a_no() {
    let run = mtoh(&["solve", "BBB", "--from", "S:1", "--format", "json"]).exits(1);
    assert!(run.stderr.contains("unsolvable from this position"), "{}", run.stderr);
    assert_eq!(json!([run.json()["disks"], run.json()["length"]]), json!([1, null]));
    let args = ["replay", "-", "--colouring", "BBB", "--from", "S:1", "--format", "json"];
    assert_eq!(mtoh_with_input(&args, "").exits(1).json().get("remaining"), Some(&json!(null)));
}

#[test]
fn requests_that_clash_with_a_position_are_refused() {
    mtoh(&["solve", "NNN", "--from", "S:R:1,2", "--disks", "3"]).refuses(&["given as 3", "position has 2"]);
    mtoh(&["solve", "RNB727", "--from", "S:R:1"]).refuses(&["RNB727 is an algorithm", "its colouring, RNB"]);
    mtoh(&["solve", "NNN", "--from", "S:R:1,3"]).refuses(&["disk 2 is missing", "S:R:1,3 I:B:2"]);
    mtoh(&["solve", "NNN", "--from", "D:B:1", "--move", "1"]).refuses(&["is solved"]);
    mtoh(&["solve", "NNN"]).refuses(&["--disks"]);
    mtoh(&["replay", "-", "--colouring", "NNN", "--from", "-"]).refuses(&["both come from standard input"]);
}

#[test]
fn after_an_illegal_move_the_position_before_it_counts() {
    let args = ["replay", "-", "--colouring", "NNN", "--disks", "2", "--format", "json"];
    let verdict = mtoh_with_input(&args, "S I\n\nI S, S I\nS I\n").exits(1).json();
    assert_eq!(json!([verdict["legal"], verdict["remaining"]]), json!([false, "3"]));
    assert_eq!(verdict["detour"], json!({ "move": 2, "line": 3 }));
}
