//! The answers of `optimum` and `replay`.

use mtoh_engine::ReplayedOnPosts;
use mtoh_puzzle::Obstacle;
use mtoh_puzzle::posts::{Detour, Illegal, Refusal};
use mtoh_puzzle::replay::{Replay, Standing};
use mtoh_recurrence::BigInt;
use serde_json::{Value, json};

use super::drawing::{self, Position};
use super::{Name, about, describe};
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
pub fn optimum(
    puzzle: impl Into<Name> + Copy,
    disks: usize,
    moves: &BigInt,
    routes: Option<&BigInt>,
) -> Answer {
    let (moves, routes) = (moves.to_string(), routes.map(BigInt::to_string));
    let mut text = format!("{}, {}\nFewest moves: {moves}\n", describe(puzzle), counted(disks, "disk"));
    text.extend(routes.iter().map(|routes| format!("Optimal solutions: {routes}\n")));
    Answer { text, json: about(puzzle, json!({ "disks": disks, "moves": moves, "routes": routes })) }
}

/// A puzzle without a solution for `disks` disks or, if that is `None`, for any number from one up.
pub fn unsolvable(puzzle: impl Into<Name> + Copy, disks: Option<usize>, obstacle: Obstacle) -> Answer {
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
pub fn no_moves_json(puzzle: impl Into<Name> + Copy, disks: usize) -> Value {
    about(puzzle, json!({ "disks": disks, "length": null, "moves": null }))
}

/// How a list of moves fared.
pub fn replay(replay: &Replay, standing: &Standing) -> Answer {
    verdict(Judged {
        puzzle: replay.board().puzzle().into(),
        board: replay.board().into(),
        moves: replay.moves(),
        is_solved: replay.is_solved(),
        illegal: replay.illegal().cloned().map(Illegal::from),
        optimum: standing.optimum.clone(),
        is_unsolvable: standing.optimum.is_none(),
        remaining: standing.remaining.clone(),
        detour: standing.detour.map(Detour::from),
    })
}

/// How a list of moves on four or five posts fared. What is past the limit is null, and `note` says why.
pub fn replay_on_posts(ReplayedOnPosts { replay, standing, overrun }: &ReplayedOnPosts) -> Answer {
    let mut answer = verdict(Judged {
        puzzle: replay.board().puzzle().into(),
        board: replay.board().into(),
        moves: replay.moves(),
        is_solved: replay.is_solved(),
        illegal: replay.illegal().cloned(),
        optimum: standing.optimum.ok().map(BigInt::from),
        is_unsolvable: matches!(standing.optimum, Err(Refusal::Unsolvable(_))),
        remaining: standing.remaining.ok().map(BigInt::from),
        detour: standing.detour.ok().flatten(),
    });
    let note =
        overrun.as_ref().map(|cause| format!("Not compared in full with a shortest solution: {cause}."));
    answer.text.extend(note.iter().map(|note| format!("{note}\n")));
    answer.json["note"] = note.into();
    answer
}

/// A replay on any number of posts.
struct Judged<'a> {
    puzzle: Name,
    board: Position<'a>,
    moves: u64,
    is_solved: bool,
    illegal: Option<Illegal>,
    optimum: Option<BigInt>,
    is_unsolvable: bool,
    remaining: Option<BigInt>,
    detour: Option<Detour>,
}

fn verdict(replay: Judged) -> Answer {
    let optimum = replay.optimum.as_ref();
    let (board, moves) = (replay.board, counted(replay.moves, "move"));
    let excess = optimum.filter(|_| replay.is_solved).map(|optimum| replay.moves - optimum);
    let unknown = if replay.is_unsolvable { "This puzzle is unsolvable" } else { "The optimum is not known" };
    let best = optimum.map_or_else(|| unknown.into(), |best| format!("The optimum is {best}"));
    let position = drawing::list(board.clone());
    let mut text = match (replay.illegal.as_ref(), &excess, optimum) {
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
        _ if replay.is_solved => format!("Legal and solved in {moves}. {best}.\n"),
        _ => format!("Legal, but not solved after {moves}. {best}.\nThe last position:\n{position}"),
    };
    if let Some(remaining) = replay.remaining.as_ref().filter(|_| !replay.is_solved) {
        text += &format!("Moves still needed: {remaining}\n");
    }
    if let Some(Detour { number, line, from, to, .. }) = replay.detour {
        text +=
            &format!("Move {number} (line {line}, {from} to {to}) was the first to leave a shortest path.\n");
    }
    let illegal = replay.illegal.as_ref().map(|illegal| {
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
        "solved": replay.is_solved,
        "moves": replay.moves,
        "optimum": optimum.map(BigInt::to_string),
        "above_optimum": excess.and_then(|excess| u64::try_from(excess).ok()),
        "remaining": replay.remaining.as_ref().map(BigInt::to_string),
        "detour": replay.detour.map(|detour| json!({ "move": detour.number, "line": detour.line })),
        "illegal": illegal,
        "position": drawing::json(board),
    });
    Answer { text, json: about(replay.puzzle, fields) }
}
