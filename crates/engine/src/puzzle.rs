//! The puzzle: its optimum for some or for all numbers of disks, and judging a list of moves.

use std::ops::ControlFlow;

use mtoh_puzzle::proof::{self, Proof};
use mtoh_puzzle::replay::{Replay, Standing, Unreadable};
use mtoh_puzzle::{Algorithm, Board, Colour, MAX_DISKS, Puzzle, Solution, levels, posts, search};
use mtoh_recurrence::catalogue::{self, Entry, Kind};
use mtoh_recurrence::{BigInt, BigRational};

use crate::{Engine, Error, Input, Result, Stage, paper};

/// More disks take seconds, so what is too large even here is refused before they are tried.
const QUICK_DISKS: usize = 2000;
/// Room for a whole solution with 12 disks on one line.
const MAX_LINE_BYTES: usize = 4 << 20;

/// How to find an optimum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// Shortest paths between towers, one disk at a time.
    #[default]
    Levels,
    /// Breadth-first search over all positions.
    Search,
}

/// Which optimum is wanted.
#[derive(Clone, Copy, Debug)]
pub struct OptimumRequest {
    /// The number of disks.
    pub disks: usize,
    /// How to find it.
    pub method: Method,
    /// Whether to count the optimal solutions too.
    pub routes: bool,
}

/// The answer to an [`OptimumRequest`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Optimum {
    /// The fewest moves.
    pub moves: BigInt,
    /// How many solutions have that length, if they were counted.
    pub routes: Option<BigInt>,
}

/// The fewest moves for every number of disks.
pub struct ProvedOptimum {
    /// The sequence, and the induction that proves it.
    pub proof: Proof,
    /// The catalogue's entry for the same sequence.
    pub entry: Option<&'static Entry>,
    /// The limit of its ratio to S1000, if that is a fraction.
    pub limit: Option<BigRational>,
}

/// How a list of moves fared.
pub struct Replayed {
    /// The moves as far as they were legal.
    pub replay: Replay,
    /// How they compare with a shortest solution.
    pub standing: Standing,
}

impl Engine<'_> {
    /// The fewest moves that solve `puzzle`, with no algorithm assumed.
    pub fn optimum(&self, puzzle: Puzzle, request: OptimumRequest) -> Result<Optimum> {
        let OptimumRequest { disks, method, routes } = request;
        if method == Method::Search {
            let found = self.watch(Stage::Searching, |report| {
                search::optimum(puzzle, disks, |visited, expected| report(visited as f64 / expected as f64))
            })??;
            return Ok(Optimum { moves: found.moves.into(), routes: routes.then_some(found.routes) });
        }
        if routes && is_slow(disks) {
            levels::optimum(puzzle, QUICK_DISKS, |_| {})?.routes()?;
        }
        let found = self.watch(Stage::Levels, |report| {
            levels::optimum(puzzle, disks, |done| report(done as f64 / disks as f64))
        })??;
        Ok(Optimum { moves: found.moves().clone(), routes: routes.then(|| found.routes()).transpose()? })
    }

    /// Proves the optimum of `puzzle` for every number of disks.
    pub fn prove_optimum(&self, puzzle: Puzzle) -> Result<ProvedOptimum> {
        let proof = proof::prove(puzzle)?;
        self.checkpoint()?;
        let entry = catalogue::all().iter().find(|entry| entry.sequence() == proof.optimum());
        let limit = paper::limit_over(proof.optimum(), paper::member(paper::REFERENCE_FAMILY, Kind::Total))?;
        Ok(ProvedOptimum { proof, entry, limit })
    }

    /// Plays the moves in `input` from the position `start`, up to the first that is illegal.
    pub fn replay(&self, start: Board, input: Input) -> Result<Replayed> {
        let disks = start.disks();
        let mut replay = Replay::new(start);
        self.read_moves(input, |line| replay.read_line(line).map(|()| replay.illegal().is_none()))?;
        replay.finish()?;
        let standing =
            self.watch(Stage::Levels, |report| replay.standing(|done| report(done as f64 / disks as f64)))?;
        Ok(Replayed { replay, standing })
    }

    /// Hands each line of `input` to `play`, for as long as that says yes.
    pub(crate) fn read_moves(
        &self,
        input: Input,
        mut play: impl FnMut(&str) -> Result<bool, Unreadable>,
    ) -> Result<()> {
        let mut goes_on = Ok(true);
        let read = |line: &str| {
            goes_on = play(line);
            if goes_on == Ok(true) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        mtoh_oeis::for_each_line(self.watch_input(Stage::Checking, input), MAX_LINE_BYTES, read)
            .map_err(|error| self.read_error(error))?;
        Ok(goes_on.map(|_| ())?)
    }

    /// A shortest solution from the position `start`.
    pub fn solution_from(&self, start: Board) -> Result<Solution> {
        let disks = start.disks();
        Ok(self.watch(Stage::Levels, |report| {
            Solution::optimal_from(start, |done| report(done as f64 / disks as f64))
        })??)
    }
}

/// The puzzle that `name` stands for in a request to solve from a position, which no named algorithm can.
pub fn puzzle_for_position(name: &str, goal: Option<Colour>) -> Result<Puzzle> {
    match (name.parse(), Algorithm::find(name)) {
        (Err(_), Ok(algorithm)) => Err(Error::OtherStart(algorithm)),
        (puzzle, _) => with_goal(puzzle?, goal),
    }
}

/// The position that `text` describes. It must have as many `disks` as are asked for, if any are.
pub fn position(puzzle: Puzzle, text: &str, disks: Option<usize>) -> Result<Board> {
    let board = Board::read(puzzle, text)?;
    check_disks(disks, board.disks()).map(|()| board)
}

pub(crate) fn check_disks(asked: Option<usize>, found: usize) -> Result<()> {
    asked.filter(|&asked| asked != found).map_or(Ok(()), |asked| Err(Error::OtherDisks { asked, found }))
}

/// `puzzle` with the face that must be up at the end, if one is asked for.
pub fn with_goal(puzzle: Puzzle, goal: Option<Colour>) -> Result<Puzzle> {
    match goal {
        None => Ok(puzzle),
        Some(_) if !puzzle.is_magnetic() => Err(Error::NoChoiceOfGoal),
        Some(goal) => Ok(Puzzle::magnetic(puzzle.colouring(), goal)),
    }
}

/// The moves of the algorithm `name` or, if that is a colouring, an optimal solution.
pub fn solution(name: &str, goal: Option<Colour>, disks: usize) -> Result<Solution> {
    if let Some(puzzle) = name.parse::<Puzzle>().ok().filter(|puzzle| puzzle.is_magnetic()) {
        return Ok(Solution::optimal(with_goal(puzzle, goal)?, disks)?);
    }
    if posts::Puzzle::beyond_three(name).is_some() {
        return Err(mtoh_puzzle::Error::UnknownColouring(name.into()).into());
    }
    let algorithm = Algorithm::find(name)?;
    if with_goal(algorithm.puzzle(), goal)? != algorithm.puzzle() {
        return Err(Error::OtherGoal(algorithm));
    }
    Ok(Solution::of(algorithm, disks)?)
}

/// Whether `puzzle` can be solved with one disk.
pub fn is_solvable(puzzle: Puzzle) -> bool {
    levels::optimum(puzzle, 1, |_| {}).is_ok()
}

/// A bound from below on the length of any solution, if the length itself would take seconds to find.
pub fn quick_lower_bound(disks: usize) -> Option<BigInt> {
    // No solution is shorter than the classical one.
    is_slow(disks).then(|| (BigInt::from(1) << disks) - 1)
}

fn is_slow(disks: usize) -> bool {
    (QUICK_DISKS + 1..=MAX_DISKS).contains(&disks)
}
