//! The Magnetic Tower of Hanoi: rules, algorithms and proved optima.
//!
//! Disks have a red and a blue face. They start on post S, red up, and must reach post D. Each move
//! flips the disk that it carries; a disk may not land on a smaller one, nor show another colour than
//! the disks or the pre-coloured post beneath it. Disk 1 is the largest.
//!
//! ```
//! use mtoh_puzzle::{Algorithm, Board, Solution, levels};
//!
//! let algorithm = Algorithm::find("NNN606")?;
//! let solution = Solution::of(algorithm, 5)?;
//! let mut board = Board::start(algorithm.puzzle(), 5)?;
//! for step in solution.moves() {
//!     board.play(step.from, step.to).expect("the algorithm obeys the rules");
//! }
//! assert!(board.is_solved());
//!
//! // No solution is shorter, whatever algorithm it follows.
//! let optimum = levels::optimum("NNN".parse()?, 5, |_| {})?;
//! assert_eq!(optimum.moves(), solution.length());
//! assert_eq!(optimum.moves().to_string(), "83");
//! # Ok::<(), mtoh_puzzle::Error>(())
//! ```

mod algorithm;
mod board;
mod error;
pub mod levels;
mod listing;
mod pieces;
mod position;
pub mod posts;
mod program;
pub mod proof;
pub mod replay;
mod rules;
pub mod search;
mod solution;

pub use algorithm::{Algorithm, Route, seven_disk_routes};
pub use board::{Board, Move, Violation};
pub use error::{Error, Obstacle};
pub use listing::{Listing, Step, Unlisted};
pub use pieces::{Colour, Colouring, Post};
pub use rules::{Puzzle, Rule};
pub use solution::{Moves, Solution};

/// The most disks that a board, a solution or the level method takes.
pub const MAX_DISKS: usize = 20_000;
