//! The answers of `optimum` and `replay`.

use mtoh_puzzle::replay::{Detour, Replay, Standing};
use mtoh_puzzle::{Obstacle, Puzzle};
use mtoh_recurrence::BigInt;
use serde_json::{Value, json};

use super::{about, describe, drawing};
use crate::plural::counted;

/// One answer in both of its forms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// For people; ends in a line feed.
    pub text: String,
    /// For programs.
    pub json: Value,
}

/// The fewest moves for `disks` disks and, if they were counted, the solutions that reach it.
pub fn optimum(puzzle: Puzzle, disks: usize, moves: &BigInt, routes: Option<&BigInt>) -> Answer {
    let (moves, routes) = (moves.to_string(), routes.map(BigInt::to_string));
    let mut text = format!("{}, {}\nFewest moves: {moves}\n", describe(puzzle), counted(disks, "disk"));
    text.extend(routes.iter().map(|routes| format!("Optimal solutions: {routes}\n")));
    Answer { text, json: about(puzzle, json!({ "disks": disks, "moves": moves, "routes": routes })) }
}

/// A puzzle without a solution for `disks` disks or, if that is `None`, for any number from one up.
pub fn unsolvable(puzzle: Puzzle, disks: Option<usize>, obstacle: Obstacle) -> Answer {
    let size = disks.map_or_else(|| "any number of disks from 1".into(), |disks| counted(disks, "disk"));
    let text = format!("{}, {size}\nUnsolvable: {obstacle}.\n", describe(puzzle));
    let fields = json!({
        "disks": disks,
        "verdict": "unsolvable",
        "reason": obstacle.to_string(),
        "moves": null,
        "routes": "0",
        "limit": null,
    });
    Answer { text, json: about(puzzle, fields) }
}

/// The JSON of a list of moves, for a puzzle that has no solution.
pub fn no_moves_json(puzzle: Puzzle, disks: usize) -> Value {
    about(puzzle, json!({ "disks": disks, "length": null, "moves": null }))
}

/// How a list of moves fared.
pub fn replay(replay: &Replay, standing: &Standing) -> Answer {
    let optimum = standing.optimum.as_ref();
    let (board, moves) = (replay.board(), counted(replay.moves(), "move"));
    let excess = optimum.filter(|_| replay.is_solved()).map(|optimum| replay.moves() - optimum);
    let best =
        optimum.map_or_else(|| "This puzzle is unsolvable".into(), |best| format!("The optimum is {best}"));
    let position = drawing::list(board);
    let mut text = match (replay.illegal(), &excess, optimum) {
        (Some(illegal), ..) => format!(
            "Illegal: move {} (line {}, {} to {}) {}.\nThe position before it:\n{position}",
            illegal.number, illegal.line, illegal.from, illegal.to, illegal.violation
        ),
        (None, Some(excess), _) if *excess == BigInt::ZERO => {
            format!("Legal and solved in {moves}: optimal.\n")
        }
        (None, Some(excess), Some(best)) => {
            format!("Legal and solved in {moves}: {excess} above the optimum of {best}.\n")
        }
        _ => format!("Legal, but not solved after {moves}. {best}.\nThe last position:\n{position}"),
    };
    if let Some(remaining) = standing.remaining.as_ref().filter(|_| !replay.is_solved()) {
        text += &format!("Moves still needed: {remaining}\n");
    }
    if let Some(Detour { number, line, from, to, .. }) = standing.detour {
        text +=
            &format!("Move {number} (line {line}, {from} to {to}) was the first to leave a shortest path.\n");
    }
    let illegal = replay.illegal().map(|illegal| {
        json!({
            "move": illegal.number,
            "line": illegal.line,
            "rule": illegal.violation.rule().to_string(),
            "message": illegal.violation.to_string(),
        })
    });
    let fields = json!({
        "disks": board.disks(),
        "legal": illegal.is_none(),
        "solved": replay.is_solved(),
        "moves": replay.moves(),
        "optimum": optimum.map(BigInt::to_string),
        "above_optimum": excess.and_then(|excess| u64::try_from(excess).ok()),
        "remaining": standing.remaining.as_ref().map(BigInt::to_string),
        "detour": standing.detour.map(|detour| json!({ "move": detour.number, "line": detour.line })),
        "illegal": illegal,
        "position": drawing::json(board),
    });
    Answer { text, json: about(board.puzzle(), fields) }
}
