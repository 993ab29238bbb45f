//! The puzzle on four or five posts: S, I, J and D, or S, I, J, K and D. The rules are the same.
//!
//! The [level method](crate::levels) does not carry over, since the other disks need not be one tower when
//! the largest moves. So all answers come from a [`Search`].
//!
//! ```
//! use mtoh_puzzle::posts::{Board, Puzzle, Search};
//!
//! let start = Board::start("NNNN".parse::<Puzzle>()?, 6)?;
//! assert_eq!(Search::within(1 << 30).fewest_moves(&start, &mut |_| {})?, 26);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! This module is internal to mtoh, and any release may change it.

mod board;
mod replay;
mod search;

use std::fmt;
use std::str::FromStr;

use crate::pieces::read_colours;
use crate::{Colour, Error, Obstacle};

pub use board::{Board, Move, Stand};
pub use replay::{Detour, Illegal, Replay, Standing};
pub use search::{Refusal, Search};

/// The most posts of a puzzle.
pub const MAX_POSTS: usize = 5;

/// The letters of the posts of a puzzle that has three, four or five.
pub(crate) fn letters(posts: usize) -> &'static [char] {
    match posts {
        3 => &['S', 'I', 'D'],
        4 => &['S', 'I', 'J', 'D'],
        _ => &['S', 'I', 'J', 'K', 'D'],
    }
}

/// A magnetic puzzle without its number of disks. It may have three posts too, so that the search can be
/// compared with the level method.
///
/// Parses from a colouring (`RNNB`; the goal is blue), and displays the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Puzzle {
    colours: [Option<Colour>; MAX_POSTS],
    posts: usize,
    goal: Colour,
}

impl Puzzle {
    /// The puzzle that `text` names, if it has more than three posts.
    pub fn beyond_three(text: &str) -> Option<Puzzle> {
        text.parse().ok().filter(|puzzle: &Puzzle| puzzle.posts > 3)
    }

    /// The number of posts.
    pub fn posts(self) -> usize {
        self.posts
    }

    /// The face that must be up at the end.
    pub fn goal(self) -> Colour {
        self.goal
    }

    /// The same posts with another goal.
    pub fn ending(self, goal: Colour) -> Puzzle {
        Puzzle { goal, ..self }
    }

    /// The colour of a post, counted from 0 for S; `None` if it is neutral.
    fn colour(self, post: usize) -> Option<Colour> {
        self.colours[post]
    }

    /// Why no disk can end on D, if none can.
    fn barred_goal(self) -> Option<Obstacle> {
        self.colour(self.posts - 1).filter(|&colour| colour != self.goal).map(Obstacle::Destination)
    }
}

impl FromStr for Puzzle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Puzzle, Error> {
        let given = read_colours(text).filter(|given| (3..=MAX_POSTS).contains(&given.len()));
        let given = given.ok_or_else(|| Error::UnknownColouring(text.to_owned()))?;
        let colours = std::array::from_fn(|post| given.get(post).copied().flatten());
        Ok(Puzzle { colours, posts: given.len(), goal: Colour::Blue })
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters = self.colours[..self.posts].iter().map(|colour| colour.map_or('N', Colour::letter));
        f.pad(&letters.collect::<String>())
    }
}
