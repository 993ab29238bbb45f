//! The puzzle: lists of moves, drawings of the posts, verdicts, and the paper's Tables 6-16.
//!
//! ```
//! use mtoh_puzzle::{Algorithm, Solution};
//! use mtoh_report::puzzle::{Style, write_moves};
//!
//! let mut csv = Vec::new();
//! write_moves(&mut csv, &Solution::of(Algorithm::find("NNN606")?, 1)?, Style::Csv)?;
//! assert_eq!(csv, b"move,disk,from,to,face\n1,1,S,D,B\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod drawing;
mod moves;
mod tables;
mod theorem;
mod verdicts;

use mtoh_puzzle::{Colour, Puzzle, posts};

use crate::json::merged;

pub use drawing::MAX_DRAWN_DISKS;
pub use moves::{Style, nth_move, nth_move_on_posts, write_moves, write_moves_on_posts};
pub use tables::{PaperTable, paper_table};
pub use theorem::{proved_optimum, unproved};
pub use verdicts::{Answer, no_moves_json, optimum, replay, replay_on_posts, unsolvable};

/// What an answer says of its puzzle, on any number of posts.
#[derive(Clone, Debug)]
pub struct Name {
    colouring: String,
    /// `None` for the classical puzzle.
    goal: Option<Colour>,
}

impl From<Puzzle> for Name {
    fn from(puzzle: Puzzle) -> Name {
        Name { colouring: puzzle.to_string(), goal: puzzle.is_magnetic().then(|| puzzle.goal()) }
    }
}

impl From<posts::Puzzle> for Name {
    fn from(puzzle: posts::Puzzle) -> Name {
        Name { colouring: puzzle.to_string(), goal: Some(puzzle.goal()) }
    }
}

/// "NNN, ending blue up", or "ToH".
fn describe(puzzle: impl Into<Name>) -> String {
    let Name { colouring, goal } = puzzle.into();
    goal.map(|goal| format!("{colouring}, ending {goal} up")).unwrap_or(colouring)
}

/// The fields that say which puzzle a JSON object is about, followed by those of `rest`.
fn about(puzzle: impl Into<Name>, rest: serde_json::Value) -> serde_json::Value {
    let Name { colouring, goal } = puzzle.into();
    merged(serde_json::json!({ "colouring": colouring, "goal": goal.map(|goal| goal.to_string()) }), rest)
}
