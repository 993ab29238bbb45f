//! Breadth-first search over all positions, counting routes.
//!
//! Every move can be undone, so a neighbour of a position lies in the layer before it, its own layer or
//! the next. Each position remembers the moves that lead back, which leaves only two layers to keep:
//! memory grows with the widest layer, not with the number of positions.

use std::rc::Rc;

use num_bigint::BigInt;

use crate::pieces::Place;
use crate::rules::Beneath;
use crate::{Colour, Error, Post, Puzzle};

/// The most disks that a search takes. Time is the limit: it triples with each disk.
pub const MAX_DISKS: usize = 18;

/// What a search found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found {
    /// The least number of moves.
    pub moves: u64,
    /// The number of solutions with that many moves.
    pub routes: BigInt,
    /// The number of positions no further from the start than the goal is.
    pub positions: u64,
}

/// The shape of everything that can be reached from the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Survey {
    /// The number of positions, the start included.
    pub positions: u64,
    /// Whether the positions form one path, so that no solution can differ from another without
    /// repeating a position.
    pub is_path: bool,
}

/// Finds the shortest solutions. `progress(visited, expected)` hears now and then how many positions
/// have been visited, and an estimate of how many will be.
///
/// Fails if the puzzle has no solution, or past [`MAX_DISKS`].
pub fn optimum(puzzle: Puzzle, disks: usize, mut progress: impl FnMut(u64, u64)) -> Result<Found, Error> {
    const REPORT_EVERY: u64 = 1 << 18;
    let mut search = Search::start(puzzle, disks)?;
    let expected = if disks > SAMPLE_DISKS { 10f64.powf(log10_positions(puzzle, disks)?) as u64 } else { 0 };
    let goal = Position::tower(puzzle.end(), disks);
    let (mut moves, mut positions, mut reported) = (0, 0, 0);
    while !search.layer.is_empty() {
        positions += search.layer.len() as u64;
        if let Some(visit) = search.find(goal) {
            return Ok(Found { moves, routes: BigInt::clone(&visit.routes), positions });
        }
        if positions - reported >= REPORT_EVERY {
            progress(positions, expected.max(positions));
            reported = positions;
        }
        search.advance();
        moves += 1;
    }
    Err(puzzle.unsolvable())
}

/// Visits every position that can be reached, whatever the goal. Fails if S is blue, or past [`MAX_DISKS`].
pub fn survey(puzzle: Puzzle, disks: usize) -> Result<Survey, Error> {
    let mut search = Search::start(puzzle, disks)?;
    let (mut positions, mut has_end, mut has_fork) = (0, false, false);
    while !search.layer.is_empty() {
        for visit in &search.layer {
            let moves = MOVES.iter().filter_map(|&(from, to)| visit.position.after(puzzle, from, to)).count();
            positions += 1;
            has_end |= moves < 2;
            has_fork |= moves > 2;
        }
        search.advance();
    }
    Ok(Survey { positions, is_path: has_end && !has_fork })
}

/// The size of the small search from which larger ones are estimated.
const SAMPLE_DISKS: usize = 10;

/// Each further disk triples the positions. Fails if the small search shows that there is no solution:
/// a solution with more disks would still be one with its smallest disks left out.
fn log10_positions(puzzle: Puzzle, disks: usize) -> Result<f64, Error> {
    let sample = optimum(puzzle, SAMPLE_DISKS, |_, _| {})?.positions as f64;
    Ok(sample.log10() + (disks - SAMPLE_DISKS) as f64 * 3f64.log10())
}

/// For each post a field with a bit per disk, the smallest lowest, and above those a bit for "blue up".
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Position(u64);

impl Position {
    const FIELD: usize = MAX_DISKS + 1;
    const BLUE: u64 = 1 << MAX_DISKS;

    fn tower(place: Place, disks: usize) -> Position {
        Position(0).with(place.post, (1 << disks) - 1, place.face)
    }

    /// The disks on a post and the colour that they show.
    #[inline]
    fn stack(self, post: Post) -> (u64, Colour) {
        let field = self.0 >> (Self::FIELD * post.index());
        (field & (Self::BLUE - 1), if field & Self::BLUE == 0 { Colour::Red } else { Colour::Blue })
    }

    #[inline]
    fn with(self, post: Post, disks: u64, face: Colour) -> Position {
        let shift = Self::FIELD * post.index();
        let field = if disks != 0 && face == Colour::Blue { disks | Self::BLUE } else { disks };
        Position(self.0 & !((2 * Self::BLUE - 1) << shift) | field << shift)
    }

    #[inline]
    fn after(self, puzzle: Puzzle, from: Post, to: Post) -> Option<Position> {
        let ((source, face), (target, shown)) = (self.stack(from), self.stack(to));
        if source == 0 {
            return None;
        }
        let disk = source & source.wrapping_neg();
        let beneath = (target != 0).then_some(Beneath { is_smaller: target & (disk - 1) != 0, face: shown });
        let landed = puzzle.disks.land(face, puzzle.colouring().of(to), beneath).ok()?;
        Some(self.with(from, source ^ disk, face).with(to, target | disk, landed))
    }
}

/// Listed so that move `m ^ 1` undoes move `m`.
const MOVES: [(Post, Post); 6] = {
    let [s, i, d] = Post::ALL;
    [(s, i), (i, s), (s, d), (d, s), (i, d), (d, i)]
};

struct Visit {
    position: Position,
    /// A bit for each of [`MOVES`] that leads to the layer before.
    back: u8,
    /// Shared, since a count changes only where routes meet.
    routes: Rc<BigInt>,
}

struct Search {
    puzzle: Puzzle,
    /// Sorted by position.
    layer: Vec<Visit>,
    next: Vec<Visit>,
}

impl Search {
    fn start(puzzle: Puzzle, disks: usize) -> Result<Search, Error> {
        if disks > 0 && !puzzle.colouring().admits(Place::START) {
            return Err(puzzle.unsolvable());
        }
        if disks > MAX_DISKS {
            return Err(Error::SearchTooLarge { disks, log10_positions: log10_positions(puzzle, disks)? });
        }
        let start =
            Visit { position: Position::tower(Place::START, disks), back: 0, routes: Rc::new(1.into()) };
        Ok(Search { puzzle, layer: vec![start], next: Vec::new() })
    }

    fn find(&self, position: Position) -> Option<&Visit> {
        self.layer.binary_search_by_key(&position, |visit| visit.position).ok().map(|at| &self.layer[at])
    }

    fn advance(&mut self) {
        for visit in &self.layer {
            for (number, (from, to)) in MOVES.into_iter().enumerate() {
                if visit.back >> number & 1 == 1 {
                    continue;
                }
                let Some(position) = visit.position.after(self.puzzle, from, to) else { continue };
                // A flip changes the parity of the red faces, so only classical moves stay in a layer.
                if self.puzzle.is_magnetic() || self.find(position).is_none() {
                    self.next.push(Visit { position, back: 1 << (number ^ 1), routes: visit.routes.clone() });
                }
            }
        }
        self.next.sort_unstable_by_key(|visit| visit.position);
        self.next.dedup_by(|again, first| {
            let meet = again.position == first.position;
            if meet {
                first.back |= again.back;
                first.routes = Rc::new(&*first.routes + &*again.routes);
            }
            meet
        });
        std::mem::swap(&mut self.layer, &mut self.next);
        self.next.clear();
    }
}
