//! The fewest moves to the goal, for many positions of one game.
//!
//! A disk moves only while the smaller ones are one tower, and moving a tower of n disks takes at least
//! 2^n - 1 moves. So in any game that can be played, at most one of the large disks ever moves. What they
//! add to the distance is kept for each of its places, and a position costs only the levels of the small disks.

use num_bigint::BigInt;

use super::gather::{Costs, Level};
use super::{Distances, climb};
use crate::pieces::Place;
use crate::{Board, Puzzle};

/// So many disks count as small.
const SMALL: usize = 64;

#[derive(Clone, Debug, Default)]
pub(crate) struct Gauge {
    /// For towers of 1, 2, ... small disks.
    distances: Vec<Distances>,
    /// Where the large disks lie, and the moves still needed once the small ones are a tower at each place.
    onward: Vec<(Vec<Level>, Costs)>,
}

impl Gauge {
    /// `None` if the goal cannot be reached. All boards must have the same puzzle and number of disks.
    /// `progress` hears how many disks are done, whenever the large ones have to be worked through.
    pub fn remaining(&mut self, board: &Board, progress: &mut dyn FnMut(usize)) -> Option<BigInt> {
        let (puzzle, levels) = (board.puzzle(), Level::all(board));
        let (small, large) = levels.split_at(levels.len().min(SMALL));
        let Some((smallest, others)) = small.split_first() else { return Some(BigInt::ZERO) };
        if !puzzle.colouring().admits(puzzle.end()) {
            return None;
        }
        if self.distances.is_empty() {
            self.distances = climb(puzzle.disks).take(others.len()).map(|(distances, _)| distances).collect();
        }
        let mut costs = smallest.alone().into_costs();
        for (level, distances) in others.iter().zip(&self.distances) {
            costs = level.beneath(costs, distances).into_costs();
        }
        let known = self.onward.iter().position(|(levels, _)| levels == large).unwrap_or_else(|| {
            self.onward.push((large.to_vec(), onward(puzzle, large, progress)));
            self.onward.len() - 1
        });
        costs
            .into_iter()
            .zip(&self.onward[known].1)
            .filter_map(|(cost, rest)| Some(cost? + rest.as_ref()?))
            .min()
    }
}

fn onward(puzzle: Puzzle, large: &[Level], progress: &mut dyn FnMut(usize)) -> Costs {
    let mut rows: [Costs; 6] = Default::default();
    for place in Place::all().filter(|&place| large.first().is_none_or(|level| level.admits(place))) {
        rows[place.index()][place.index()] = Some(BigInt::ZERO);
    }
    let towers = climb(puzzle.disks).skip(SMALL - 1);
    for ((done, level), (distances, _)) in (SMALL + 1..).zip(large).zip(towers) {
        rows = rows.map(|costs| level.beneath(costs, &distances).into_costs());
        progress(done);
    }
    rows.map(|mut costs| costs[puzzle.end().index()].take())
}
