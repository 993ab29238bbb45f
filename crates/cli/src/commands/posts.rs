//! What `optimum`, `solve` and `replay` share for a colouring of four or five posts.

use std::str::FromStr;

use mtoh_engine::{Budget, Engine};
use mtoh_puzzle::{Error, Obstacle, Puzzle, posts};

use crate::failure::{Failure, SWAP_COLOURS};
use crate::number;
use crate::output::note;
use crate::progress::ProgressBar;

/// A colouring with any number of posts, as an argument.
#[derive(Clone, Copy)]
pub enum AnyColouring {
    Three(Puzzle),
    More(posts::Puzzle),
}

impl FromStr for AnyColouring {
    type Err = String;

    fn from_str(text: &str) -> Result<AnyColouring, String> {
        match posts::Puzzle::beyond_three(text) {
            Some(puzzle) => Ok(AnyColouring::More(puzzle)),
            None => {
                text.parse().map(AnyColouring::Three).map_err(|error: Error| format!("{error}. {MORE_POSTS}"))
            }
        }
    }
}

const MORE_POSTS: &str = "Four letters stand for S, I, J and D, and five for S, I, J, K and D";

/// The `--max-memory` flag.
#[derive(Clone, Copy, clap::Args)]
pub struct MemoryArg {
    /// Refuse a search on four or five posts that would need more GiB of memory than this
    #[arg(long, value_name = "GIB", value_parser = number::count)]
    #[arg(default_value_t = Budget::default().max_memory_gib as usize)]
    max_memory: usize,
}

impl MemoryArg {
    /// Runs `request` within this limit, with a progress bar.
    pub fn ask<T>(self, request: impl FnOnce(Engine) -> T) -> T {
        let budget = Budget { max_memory_gib: self.max_memory as u64, ..Budget::default() };
        request(Engine::new().with_budget(budget).with_progress(&ProgressBar::new()))
    }
}

/// The refusal of an option that needs three posts.
pub fn three_posts_only(option: &str, puzzle: posts::Puzzle, remedy: &str) -> Failure {
    Failure::new(format!("{option} takes only three posts, and {puzzle} has {}", puzzle.posts()))
        .remedy(remedy)
}

/// The failure of a search, with advice that fits more posts.
pub fn failure(error: mtoh_engine::Error) -> Failure {
    match error {
        mtoh_engine::Error::Puzzle(Error::TooManyDisks(_)) => {
            Failure::new(error.to_string()).remedy("use fewer disks")
        }
        _ => crate::budget::or_else("or use fewer disks")(error),
    }
}

/// Says what was probably meant by a puzzle that is unsolvable on its face.
pub fn hint_at_colours(puzzle: posts::Puzzle, obstacle: Obstacle) {
    let is_solvable = |start| Engine::new().optimum_on_posts(&start).is_ok();
    match obstacle {
        Obstacle::BlueSource => note(SWAP_COLOURS),
        Obstacle::Destination(colour)
            if posts::Board::start(puzzle.ending(colour), 2).is_ok_and(is_solvable) =>
        {
            note(format!("post D allows --goal {colour}"));
        }
        _ => {}
    }
}
