//! Finds the k-th move by descending through the calls, skipping each whole call that ends before it.

use num_bigint::BigInt;
use num_traits::One;

use crate::pieces::Place;
use crate::program::{Lengths, Program};
use crate::{Board, Move, Post, Step};

/// Requires 1 <= k <= the number of moves.
pub(super) fn nth_move(program: &Program, start: &Board, k: &BigInt) -> (Move, Board) {
    let (puzzle, total) = (start.puzzle(), start.disks());
    let first_places = start.places();
    let mut lengths = Descent::new(program, total);
    // The disks that the current call does not touch, largest first.
    let mut settled: Vec<Place> = Vec::with_capacity(total);
    let (mut procedure, mut posts, mut tower, mut k) = (program.entry, Post::ALL, Place::START, k.clone());
    'calls: loop {
        let disks = total - settled.len();
        let lengths = lengths.at(disks);
        // The largest of the call's disks, the next, and all the others.
        let mut places = [tower; 3];
        if program.gathers(procedure) {
            // The first step makes a tower of the others, so only the two largest matter.
            places.iter_mut().zip(&first_places[settled.len()..]).for_each(|(place, first)| *place = *first);
        }
        for step in program.body(procedure, disks) {
            match *step {
                Step::Call { callee, fewer, from, to } if fewer < disks => {
                    let inner = posts[from.index()].roles(posts[to.index()]);
                    if k <= *lengths.of(callee, fewer) {
                        settled.extend(&places[..fewer]);
                        (procedure, posts, tower) = (callee, inner, places[fewer]);
                        continue 'calls;
                    }
                    k -= lengths.of(callee, fewer);
                    let end = program.end_of(callee, disks - fewer, puzzle.disks, inner, places[fewer]);
                    places[fewer..].fill(end);
                }
                Step::Disk { rank, from, to } if rank < disks => {
                    let (from, to) = (posts[from.index()], posts[to.index()]);
                    if k.is_one() {
                        settled.extend((0..disks).map(|rank| places[rank.min(2)]));
                        let mut board = Board::with_places(puzzle, settled);
                        return (board.play(from, to).expect("solutions obey the rules"), board);
                    }
                    k -= 1;
                    places[rank] = Place { post: to, face: puzzle.disks.moved(places[rank].face) };
                }
                _ => {}
            }
        }
        unreachable!("a call is entered only if it holds the move");
    }
}

/// Gives the lengths for falling numbers of disks. They can only be computed upwards, and keeping all
/// would take gigabytes at the limit, so it keeps one per block and recomputes a block when asked.
struct Descent<'a> {
    program: &'a Program,
    firsts: Vec<Lengths>,
    block: Vec<Lengths>,
}

impl<'a> Descent<'a> {
    const BLOCK: usize = 128;

    fn new(program: &'a Program, disks: usize) -> Descent<'a> {
        let firsts = program.lengths().take(disks + 1).step_by(Self::BLOCK).collect();
        Descent { program, firsts, block: Vec::new() }
    }

    fn at(&mut self, disks: usize) -> &Lengths {
        if self.block.first().is_none_or(|first| first.disks > disks) {
            let first = self.firsts[disks / Self::BLOCK].clone();
            self.block = self.program.lengths_from(first).take(disks % Self::BLOCK + 1).collect();
        }
        &self.block[disks % Self::BLOCK]
    }
}
