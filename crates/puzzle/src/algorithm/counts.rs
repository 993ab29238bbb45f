//! An algorithm's move counts for all N, from its description alone.
//!
//! From n = 2 on, each of the p procedures makes a fixed number of single moves and fixed calls for
//! n - 1 and n - 2 disks. So their counts for two successive n, with a constant 1, form a vector of
//! 2p + 1 numbers that one matrix advances, and each count from n = 0 has a recurrence of length at most
//! L = 2p + 2. Two sequences of length at most L that share 2L terms are equal, so the shortest
//! recurrence that fits 2L terms is here no conjecture but the true one.

use mtoh_recurrence::{BigRational, Sequence, guess};

use super::{Algorithm, LISTINGS};

impl Algorithm {
    /// S(N), the number of moves with N disks, from N = 0.
    pub fn total_moves(&self) -> Sequence {
        let program = self.program();
        let longest = 2 * LISTINGS.len() + 2;
        let counts = program.lengths().map(|lengths| lengths.of(program.entry, 0).clone());
        let terms: Vec<_> = counts.map(BigRational::from_integer).take(2 * longest + 1).collect();
        guess(&terms, 0, 1).expect("a recurrence of that length exists").sequence().clone()
    }

    /// P(k), the number of moves of disk k, from k = 1. It is S(k) - S(k-1) for any number of disks,
    /// since smaller disks add moves of their own but change none of a larger one.
    pub fn moves_per_disk(&self) -> Sequence {
        let total = self.total_moves();
        total.sub(&total.shifted(-1)).expect("the orders are far below the limit")
    }
}
