//! What can go wrong, and why a puzzle can have no solution.

use crate::{Colour, MAX_DISKS};

/// A request that names nothing known, has no answer, or is past a limit.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not three letters from R, B and N.
    #[error("{}", not_a_colouring(.0))]
    UnknownColouring(String),
    /// The text is not a legal position; holds what is wrong with it.
    #[error("the position is not valid: {0}")]
    BadPosition(String),
    /// No algorithm has this name.
    #[error("no algorithm is named `{name}`; {}", suggest(.near))]
    UnknownAlgorithm {
        /// The name as given.
        name: String,
        /// The algorithms with similar names, nearest first.
        near: Vec<&'static str>,
    },
    /// No sequence of legal moves reaches the goal.
    #[error("{0}")]
    Unsolvable(Obstacle),
    /// The induction did not go through, so nothing is claimed for all N.
    #[error("the optimum could not be proved: {0}")]
    Unproved(String),
    /// More disks than [`MAX_DISKS`].
    #[error("{0} disks are past the limit of {MAX_DISKS}")]
    TooManyDisks(usize),
    /// More disks than [`search::MAX_DISKS`](crate::search::MAX_DISKS).
    #[error(
        "a search with {disks} disks would visit about {} positions; the limit is {} disks",
        scientific(*.log10_positions), crate::search::MAX_DISKS
    )]
    SearchTooLarge {
        /// The number of disks asked for.
        disks: usize,
        /// The decimal logarithm of the estimated number of positions.
        log10_positions: f64,
    },
    /// A number of routes longer than [`levels::MAX_ROUTE_DIGITS`](crate::levels::MAX_ROUTE_DIGITS).
    #[error(
        "the number of optimal solutions has {} digits; the limit is {} digits, which allows {most_disks} disks",
        if .digits.is_finite() { format!("about {}", scientific(.digits.log10())) } else { "over 1e300".into() },
        crate::levels::MAX_ROUTE_DIGITS
    )]
    TooManyRoutes {
        /// The estimated number of digits; infinite if past the range of `f64`.
        digits: f64,
        /// The largest number of disks that stays within the limit.
        most_disks: usize,
    },
}

/// Why a puzzle with at least one disk has no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// The start position itself breaks the rules.
    #[error("the disks start red up, so they cannot stand on a blue post S")]
    BlueSource,
    /// The goal position breaks the rules; holds the colour of post D.
    #[error("post D is {0}, so no disk can stand on it {goal} up", goal = .0.opposite())]
    Destination(Colour),
    /// Both positions are legal, but no moves join them.
    #[error("no sequence of legal moves reaches the goal")]
    NoRoute,
}

pub(crate) fn check_disks(disks: usize) -> Result<(), Error> {
    if disks > MAX_DISKS { Err(Error::TooManyDisks(disks)) } else { Ok(()) }
}

fn not_a_colouring(text: &str) -> String {
    match text.parse::<crate::posts::Puzzle>() {
        Ok(puzzle) => format!(
            "{puzzle} has {} posts, but this takes only the three posts S, I and D; the commands `optimum`, \
             `solve` and `replay` take more",
            puzzle.posts()
        ),
        Err(_) => format!(
            "`{text}` is not a colouring: give a letter for each of the posts S, I and D, from R (red), B (blue) \
             and N (neutral), such as NNN or RBN; or ToH for the classical puzzle"
        ),
    }
}

fn suggest(near: &[&str]) -> String {
    if near.is_empty() {
        let all: Vec<_> = crate::Algorithm::all().iter().map(crate::Algorithm::name).collect();
        format!("the algorithms are {}", all.join(", "))
    } else {
        format!("did you mean {}?", near.join(" or "))
    }
}

/// Two significant digits of an estimate that is given by its logarithm.
fn scientific(log10: f64) -> String {
    let mantissa = 10f64.powf(log10.fract());
    let (mantissa, carry) = if mantissa >= 9.95 { (1.0, 1.0) } else { (mantissa, 0.0) };
    format!("{mantissa:.1}e{}", log10.floor() + carry)
}
