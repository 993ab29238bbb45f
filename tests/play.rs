//! `mtoh play`. The page itself is played in tests/browser.

use serde_json::Value;

use crate::support::mtoh;

fn tables(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"<script id="game" type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

/// The distance of the start, whose code is all zeros, for each number of disks.
fn optima(tables: &Value) -> Vec<usize> {
    let distance = |(disks, size): (usize, &Value)| {
        let is_start = |code: &[u8]| code.iter().all(|&digit| digit == b'0');
        let mut layers = size["layers"].as_str().unwrap().split(' ');
        layers.position(|layer| layer.as_bytes().chunks(disks.div_ceil(2)).any(is_start)).unwrap()
    };
    (1..).zip(tables["sizes"].as_array().unwrap()).map(distance).collect()
}

#[test]
fn the_default_is_one_small_page_for_the_free_puzzle() {
    let page = mtoh(&["play"]).exits(0).stdout;
    assert!(page.starts_with("<!doctype html>") && page.len() < 400_000, "{} bytes", page.len());
    let tables = tables(&page);
    assert_eq!(tables["disks"], 3);
    assert_eq!(optima(&tables), [1, 4, 11, 30, 83, 236, 687, 2026]);
}

#[test]
fn the_colouring_and_the_goal_choose_the_distances() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("game.html");
    for (puzzle, expected) in [
        (&["nnn", "--goal", "red"][..], [2, 6, 16, 44, 122, 350, 1024, 3028]),
        (&["RBB"], [1, 4, 13, 40, 121, 364, 1093, 3280]),
        (&["ToH"], [1, 3, 7, 15, 31, 63, 127, 255]),
    ] {
        let run = mtoh(&[&["play", "--disks", "8", "-o", file.to_str().unwrap()], puzzle].concat()).exits(0);
        assert_eq!(run.stdout, "");
        let tables = tables(&std::fs::read_to_string(&file).unwrap());
        assert_eq!(tables["disks"], 8);
        assert_eq!(optima(&tables), expected);
    }
}

#[test]
fn an_unsolvable_puzzle_gets_the_answer_of_solve_and_no_page() {
    for puzzle in [&["RRR"][..], &["BNN"], &["RNR"], &["RRN", "--goal", "red"]] {
        let run = |command| mtoh(&[&[command, "--disks", "3"], puzzle].concat()).exits(1);
        let play = run("play");
        assert!(play.stderr.contains("is unsolvable"));
        assert_eq!((play.stdout, play.stderr), (String::new(), run("solve").stderr));
    }
}

#[test]
fn what_the_page_cannot_hold_is_refused() {
    mtoh(&["play", "--disks", "9"]).refuses(&["1 to 8 disks, not 9", "--disks"]);
    mtoh(&["play", "--disks", "0"]).refuses(&["1 to 8 disks, not 0"]);
    mtoh(&["play", "NNNN"]).refuses(&["three posts, not 4"]);
    mtoh(&["play", "rnnnb"]).refuses(&["three posts, not 5"]);
    mtoh(&["play", "NNN606"]).refuses(&["not a colouring"]);
    mtoh(&["play", "ToH", "--goal", "blue"]).refuses(&["goal"]);
}
