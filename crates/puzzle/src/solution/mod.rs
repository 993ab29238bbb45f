//! A solution for a given number of disks, held as the program that makes its moves.

mod seek;
mod stream;

use num_bigint::BigInt;

use crate::program::Program;
use crate::{Algorithm, Board, Error, Move, Puzzle, levels};

pub use stream::Moves;

/// The moves that solve a puzzle. They are made on demand, so memory does not grow with their number.
#[derive(Clone, Debug)]
pub struct Solution {
    algorithm: Option<&'static Algorithm>,
    start: Board,
    program: Program,
    length: BigInt,
}

impl Solution {
    /// What an algorithm does with `disks` disks. Fails past [`MAX_DISKS`](crate::MAX_DISKS).
    pub fn of(algorithm: &'static Algorithm, disks: usize) -> Result<Solution, Error> {
        let start = Board::start(algorithm.puzzle(), disks)?;
        let program = algorithm.program();
        let lengths = program.lengths().nth(disks).expect("the lengths never end");
        let length = lengths.of(program.entry, 0).clone();
        Ok(Solution { algorithm: Some(algorithm), start, program, length })
    }

    /// A shortest solution of any solvable puzzle, found by the [level method](crate::levels).
    pub fn optimal(puzzle: Puzzle, disks: usize) -> Result<Solution, Error> {
        let optimum = levels::optimum(puzzle, disks, |_| {})?;
        let start = Board::start(puzzle, disks)?;
        Ok(Solution { algorithm: None, start, program: optimum.program(), length: optimum.moves().clone() })
    }

    /// A shortest solution from any position. `progress` hears how many disks are done.
    ///
    /// ```
    /// use mtoh_puzzle::{Board, Solution};
    ///
    /// let start = Board::read("NNN".parse()?, "D:B:1 S:R:2")?;
    /// assert_eq!(Solution::optimal_from(start, |_| {})?.moves().count(), 1);
    /// # Ok::<(), mtoh_puzzle::Error>(())
    /// ```
    pub fn optimal_from(start: Board, progress: impl FnMut(usize)) -> Result<Solution, Error> {
        let (program, length) = levels::gather::solve(&start, progress)?;
        Ok(Solution { algorithm: None, start, program, length })
    }

    /// The algorithm followed; `None` for a shortest solution that follows none.
    pub fn algorithm(&self) -> Option<&'static Algorithm> {
        self.algorithm
    }

    /// The puzzle solved.
    pub fn puzzle(&self) -> Puzzle {
        self.start.puzzle()
    }

    /// The number of disks.
    pub fn disks(&self) -> usize {
        self.start.disks()
    }

    /// The position before the first move.
    pub fn start(&self) -> &Board {
        &self.start
    }

    /// The number of moves.
    pub fn length(&self) -> &BigInt {
        &self.length
    }

    /// The moves in order: constant amortised time each, and memory proportional to the number of disks.
    pub fn moves(&self) -> Moves<'_> {
        Moves::new(&self.program, self.start.clone())
    }

    /// Move number `k`, counted from 1, and the position after it; `None` if there is no such move.
    /// The moves before it are not made: N disks take O(N) additions of numbers of O(N) digits.
    pub fn nth_move(&self, k: &BigInt) -> Option<(Move, Board)> {
        (*k > BigInt::ZERO && *k <= self.length).then(|| seek::nth_move(&self.program, &self.start, k))
    }
}
