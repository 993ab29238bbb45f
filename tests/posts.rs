//! `optimum`, `solve` and `replay` on four and five posts.

use serde_json::{Value, json};

use crate::support::{Run, mtoh, mtoh_with_input};

fn run(line: &str) -> Run {
    mtoh(&line.split(' ').collect::<Vec<_>>())
}

fn replay(options: &str, moves: &str) -> Run {
    mtoh_with_input(&format!("replay - --format json {options}").split(' ').collect::<Vec<_>>(), moves)
}

fn standing(answer: &Value) -> Value {
    json!([answer["optimum"], answer["remaining"], answer["detour"]["move"]])
}

#[test]
fn every_printed_solution_replays_as_legal_and_shortest() {
    for (puzzle, moves) in [
        ("NNNN --disks 7", 37),
        ("nnnn --goal red --disks 6", 30),
        ("RRBB --disks 8", 56),
        ("NNNNN --disks 7", 25),
        ("BBBB --disks 0", 0),
        ("NNNNN --from D:B:1,J:R:2,K:B:3", 3),
    ] {
        for format in ["text", "csv", "json"] {
            let solution = run(&format!("solve {puzzle} --format {format}")).exits(0).stdout;
            let answer = replay(&format!("--colouring {puzzle}"), &solution).exits(0).json();
            assert_eq!(answer["moves"], moves, "{puzzle}");
            assert_eq!(standing(&answer), json!([moves.to_string(), "0", null]), "{puzzle}");
        }
    }
    let answer = run("optimum RNNB --disks 9 --method search --format json").exits(0).json();
    assert_eq!(
        answer,
        json!({ "colouring": "RNNB", "goal": "blue", "disks": 9, "moves": "69", "routes": null })
    );
}

#[test]
fn one_move_and_its_picture_are_those_of_the_whole_solution() {
    let whole = run("solve RNNNB --disks 5 --format json").exits(0).json();
    let last = run("solve RNNNB --disks 5 --format json --move 15").exits(0).json();
    for field in ["disk", "from", "to", "face"] {
        assert_eq!(last[field], whole["moves"][14][field]);
    }
    assert_eq!(last["position"]["D"], json!({ "disks": [1, 2, 3, 4, 5], "face": "B" }));
    assert_eq!(last["position"]["K"], json!({ "disks": [], "face": null }));
    let picture = run("solve RNNNB --disks 5 --draw --move 7").exits(0).stdout;
    assert!(
        run("solve RNNNB --disks 5 --draw").exits(0).stdout.contains(picture.split_once('\n').unwrap().1)
    );
    for k in [0, 16, -1] {
        run(&format!("solve RNNNB --disks 5 --move {k}")).refuses(&["from 1 to 15"]);
    }
}

#[test]
fn replay_finds_the_first_wasted_move_wherever_it_is() {
    let solution = run("solve NNNN --disks 5 --format json").exits(0).json();
    let moves = solution["moves"].as_array().unwrap();
    let line = |step: &Value, [a, b]: [&str; 2]| format!("{} {}\n", step[a], step[b]);
    let forward = |steps: &[Value]| steps.iter().map(|step| line(step, ["from", "to"])).collect::<String>();
    for done in 1..=moves.len() {
        let undone = forward(&moves[..done]) + &line(&moves[done - 1], ["to", "from"]);
        let answer = replay("--colouring NNNN --disks 5", &undone).exits(1).json();
        assert_eq!(standing(&answer), json!(["19", (20 - done).to_string(), done + 1]));
        let answer =
            replay("--colouring NNNN --disks 5", &(undone + &forward(&moves[done - 1..]))).exits(0).json();
        assert_eq!((standing(&answer), &answer["above_optimum"]), (json!(["19", "0", done + 1]), &json!(2)));
    }
}

#[test]
fn replay_names_the_broken_rule() {
    for (moves, rule) in
        [("S K\nS K", "size"), ("1 4\n1 5\n4 5", "magnet"), ("S J", "pre-colouring"), ("K D", "top-disk")]
    {
        assert_eq!(replay("--colouring NNRNN --disks 3", moves).exits(1).json()["illegal"]["rule"], rule);
    }
    replay("--colouring NNNN --disks 3", "S J\nS K").refuses(&["line 2", "`K` is not a post"]);
}

#[test]
fn replay_past_the_limit_still_judges_the_moves() {
    let answer = replay("--colouring NNNN --disks 25", "S J").exits(1).json();
    assert_eq!((standing(&answer), &answer["legal"]), (json!([null, null, null]), &json!(true)));
    assert!(answer["note"].as_str().unwrap().contains("past the limit of 4 GiB"));
    let solved = mtoh_with_input(&["replay", "-", "--colouring=NNNN", "--disks=1", "--max-memory=0"], "S D");
    assert!(solved.exits(0).stdout.starts_with("Legal and solved in 1 move. The optimum is not known."));
}

#[test]
fn unsolvable_exits_1() {
    for puzzle in ["RRRR", "BNNN", "RRRN --goal red", "NNNNB --goal red"] {
        for disks in [3, 1000] {
            let answer = run(&format!("optimum {puzzle} --disks {disks} --format json")).exits(1).json();
            assert_eq!(answer["verdict"], "unsolvable");
            assert!(
                run(&format!("solve {puzzle} --disks {disks} --format json")).exits(1).json()["moves"]
                    .is_null()
            );
        }
    }
    let answer = replay("--colouring RRRN --goal red --disks 2", "S D").exits(1).json();
    assert_eq!((standing(&answer), &answer["note"]), (json!([null, null, null]), &Value::Null));
}

#[test]
fn refusals_say_why() {
    run("optimum NNNN --disks 22").refuses(&["22 disks on 4 posts", "GiB of memory", "--max-memory"]);
    run("solve NNNNN --disks 10 --max-memory 0").refuses(&["KiB of memory", "limit of 0 GiB"]);
    run("optimum NNNNN --disks 20 --max-memory 1e6").refuses(&["more than 19 disks"]);
    run("optimum NNNN --disks 20000").refuses(&["over 1e21 bytes", "more than 30 disks"]);
    run("optimum NNNN --prove").refuses(&["--prove takes only three posts"]);
    run("optimum NNNN --disks 3 --method levels").refuses(&["--method levels takes only three posts"]);
    run("optimum NNNN --disks 3 --routes").refuses(&["--routes takes only three posts"]);
    run("solve NNNN --disks 3 --format html").refuses(&["the player takes only three posts"]);
    run("solve NNNN --from S:R:1 --disks 2").refuses(&["the position has 1"]);
    run("optimum NNNNNN --disks 3").refuses(&["not a colouring", "five for S, I, J, K and D"]);
}
