//! Shortest solutions by a breadth-first search from both ends, which assumes nothing about their shape.

mod frame;
mod layer;
mod meet;
mod packed;

use std::ops::RangeInclusive;

use super::{Board, Move};
use crate::Obstacle;
use meet::{Stop, Watcher, meet, trace};
use packed::Stacks;

/// The number of disks in the small search from which larger ones are estimated.
const SAMPLE_DISKS: usize = 9;

/// The measured factors by which a further disk multiplies the positions expanded and the memory.
fn growth(posts: usize) -> (f64, f64) {
    match posts {
        3 => (3.0, 2.0),
        4 => (3.3, 2.9),
        _ => (3.75, 3.5),
    }
}

/// Why a search has no answer.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    /// No sequence of legal moves reaches the goal.
    #[error("{0}")]
    Unsolvable(Obstacle),
    /// The search needs more memory than it may take, or has more disks than it can hold.
    #[error("the search is too large")]
    TooLarge {
        /// An estimate of the memory; infinite if past the range of `f64`.
        bytes: f64,
        /// The most disks that any memory allows, if there are more than that.
        most_disks: Option<usize>,
    },
}

/// A search that stays within some memory.
///
/// Each `progress` hears now and then the estimated share of the work that is done.
#[derive(Clone, Copy, Debug)]
pub struct Search {
    max_bytes: u64,
}

impl Search {
    /// Refuses what is estimated to need more than `max_bytes`, and stops if it comes to need more.
    pub fn within(max_bytes: u64) -> Search {
        Search { max_bytes }
    }

    /// The length of a shortest solution from `board`.
    pub fn fewest_moves(self, board: &Board, progress: &mut dyn FnMut(f64)) -> Result<usize, Refusal> {
        self.run(board, progress, |ends, watcher| Ok(meet(board.puzzle(), ends, watcher)?.moves))
    }

    /// A shortest solution from `board`, as each move with the position after it.
    pub fn solve(self, board: &Board, progress: &mut dyn FnMut(f64)) -> Result<Vec<(Move, Board)>, Refusal> {
        let path = self.run(board, progress, |ends, watcher| {
            let mut path = Vec::new();
            trace(board.puzzle(), ends, watcher, &mut path).map(|()| path)
        })?;
        let mut board = board.clone();
        let play = |(from, to)| (board.play(from, to).expect("the search obeys the rules"), board.clone());
        Ok(path.into_iter().map(play).collect())
    }

    fn run<T: Default>(
        self,
        board: &Board,
        progress: &mut dyn FnMut(f64),
        search: impl FnOnce([&Stacks; 2], Watcher) -> Result<T, Stop>,
    ) -> Result<T, Refusal> {
        if board.is_solved() {
            return Ok(T::default());
        }
        if let Some(obstacle) = board.puzzle().barred_goal() {
            return Err(Refusal::Unsolvable(obstacle));
        }
        let no_route = Refusal::Unsolvable(Obstacle::NoRoute);
        let estimate = Cost::estimate(board).ok_or(no_route)?;
        let most_disks =
            Some(packed::most_disks(board.puzzle().posts())).filter(|&most| board.disks() > most);
        let (max_bytes, mut cost) = (self.max_bytes as f64, Cost::default());
        if most_disks.is_some() || estimate.bytes > max_bytes {
            return Err(Refusal::TooLarge { bytes: estimate.bytes, most_disks });
        }
        let found = search(ends(board, 1..=board.disks()).each_ref(), &mut |positions, bytes| {
            cost.add(positions, bytes);
            progress((cost.positions / estimate.positions.max(1.0)).min(1.0));
            cost.bytes <= max_bytes
        });
        found.map_err(|stop| match stop {
            Stop::NoRoute => no_route,
            // A search that outgrew its estimate had not reached its peak.
            Stop::Watcher => Refusal::TooLarge { bytes: 2.0 * cost.bytes, most_disks },
        })
    }
}

/// The position of some `disks` of `board`, and their goal.
fn ends(board: &Board, disks: RangeInclusive<usize>) -> [Stacks; 2] {
    [packed::of_board(board, &disks), packed::of_board(&board.goal(), &disks)]
}

#[derive(Clone, Copy, Default)]
struct Cost {
    positions: f64,
    /// At the peak.
    bytes: f64,
}

impl Cost {
    fn add(&mut self, positions: usize, bytes: usize) {
        self.positions += positions as f64;
        self.bytes = self.bytes.max(bytes as f64);
    }

    /// Scales up a search with only the largest disks that are out of place; one as small as that is taken to
    /// cost nothing. `None` if they cannot reach the goal: a solution would still be one with disks left out.
    fn estimate(board: &Board) -> Option<Cost> {
        let (puzzle, mut cost) = (board.puzzle(), Cost::default());
        let destination = board.stand(puzzle.posts() - 1);
        let is_in_place =
            |&(rank, &disk): &(usize, &usize)| rank == disk && destination.face == Some(puzzle.goal());
        let in_place = (1..).zip(destination.disks).take_while(is_in_place).count();
        let last = in_place + SAMPLE_DISKS;
        if board.disks() > last {
            let mut watcher = |positions, bytes| {
                cost.add(positions, bytes);
                true
            };
            meet(puzzle, ends(board, in_place + 1..=last).each_ref(), &mut watcher).ok()?;
            let (more, (positions, bytes)) = ((board.disks() - last) as f64, growth(puzzle.posts()));
            cost.positions *= positions.powf(more);
            cost.bytes *= bytes.powf(more);
        }
        Some(cost)
    }
}
