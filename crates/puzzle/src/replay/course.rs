//! Finds the first move that leaves a shortest path.
//!
//! A move brings the goal at most one move nearer, so a move that is wasted is never made up for. One look at
//! the end of a stretch therefore clears all its moves, and bisection finds the first bad one.

use num_bigint::BigInt;

use crate::levels::gauge::Gauge;
use crate::{Board, Post};

/// The most moves that are held before they are looked at.
const STRETCH: usize = 1 << 16;

/// The first move that did not bring the goal one move nearer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Detour {
    /// Its number among the moves, from 1.
    pub number: u64,
    /// Its line, from 1.
    pub line: u64,
    /// The post that it starts from.
    pub from: Post,
    /// The post that it ends on.
    pub to: Post,
}

/// How the legal moves of a replay compare with a shortest solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Standing {
    /// The fewest moves from the first position; `None` if the goal cannot be reached.
    pub optimum: Option<BigInt>,
    /// The fewest moves from the last position; `None` if the goal cannot be reached.
    pub remaining: Option<BigInt>,
    /// `None` if every move was on a shortest path, or if there is no such path.
    pub detour: Option<Detour>,
}

#[derive(Clone, Debug)]
pub(super) struct Course {
    gauge: Gauge,
    /// A position on a shortest path, and the number of moves that led to it.
    checkpoint: Board,
    cleared: u64,
    /// The moves since then, each with its line.
    stretch: Vec<(Post, Post, u64)>,
    detour: Option<Detour>,
}

impl Course {
    pub fn new(start: Board) -> Course {
        Course { gauge: Gauge::default(), checkpoint: start, cleared: 0, stretch: Vec::new(), detour: None }
    }

    /// Notes the legal move that led to `board`.
    pub fn record(&mut self, from: Post, to: Post, line: u64, board: &Board) {
        if self.detour.is_none() {
            self.stretch.push((from, to, line));
        }
        if self.stretch.len() == STRETCH {
            self.review(board, &mut |_| {});
        }
    }

    pub fn standing(&mut self, board: &Board, progress: &mut dyn FnMut(usize)) -> Standing {
        self.review(board, progress);
        Standing {
            optimum: self.gauge.remaining(&self.checkpoint, progress).map(|moves| moves + self.cleared),
            remaining: self.gauge.remaining(board, progress),
            detour: self.detour,
        }
    }

    /// Empties the stretch, which ends at `board`.
    fn review(&mut self, board: &Board, progress: &mut dyn FnMut(usize)) {
        let stretch = std::mem::take(&mut self.stretch);
        if stretch.is_empty() {
            return;
        }
        let fewest = self.gauge.remaining(&self.checkpoint, progress);
        let mut is_on_course = |board: &Board, made: usize| {
            self.gauge.remaining(board, progress).map(|moves| moves + made) == fewest
        };
        if is_on_course(board, stretch.len()) {
            self.checkpoint.clone_from(board);
            self.cleared += stretch.len() as u64;
            return;
        }
        let (mut good, mut bad) = (0, stretch.len());
        while good + 1 < bad {
            let (middle, mut board) = (good.midpoint(bad), self.checkpoint.clone());
            for &(from, to, _) in &stretch[good..middle] {
                board.play(from, to).expect("only legal moves are recorded");
            }
            if is_on_course(&board, middle) {
                (good, self.checkpoint) = (middle, board);
            } else {
                bad = middle;
            }
        }
        self.cleared += good as u64;
        let (from, to, line) = stretch[good];
        self.detour = Some(Detour { number: self.cleared + 1, line, from, to });
    }
}
