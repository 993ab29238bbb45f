//! Every algorithm, described once. Brothers, moves, listings and recurrences are derived from here.

use crate::Post::{self, Destination as D, Intermediate as I, Source as S};
use crate::{Listing, Step};

/// A procedure and the name of its time reversal.
pub(super) struct Pair {
    pub name: &'static str,
    pub brother: &'static str,
    shape: Shape,
    pub solves: Option<Solves>,
}

/// What makes a procedure an algorithm that users can name, and not just a part of one.
#[derive(Clone, Copy)]
pub(super) struct Solves {
    pub puzzle: &'static str,
    pub family: &'static str,
    pub is_reconstructed: bool,
}

/// The few patterns that all the procedures follow; the fields name the procedures that they call.
enum Shape {
    /// Clear the largest disk, move it, and bring the rest over as on a fully coloured tower.
    Lean(&'static str),
    /// Like `Lean`, but the second disk crosses by S, which frees I for the smaller ones.
    Cross(&'static str, &'static str),
    /// Clear the largest disk, move it, and leave the rest to the second procedure.
    Halves(&'static str, &'static str),
    /// The second half on neutral posts: both of the largest disk's moves, so the tower keeps its colour.
    Rest(&'static str, &'static str),
}
use Shape::{Cross, Halves, Lean, Rest};

pub(super) const PAIRS: &[Pair] = &[
    published("RBB1000", "RRB1000", "RBB", "1000", Lean("RBB1000")),
    published("RBN909", "NRB909", "RBN", "909", Lean("RNB727")),
    published("RNB727", "BNR727", "RNB", "727", Cross("RBN909", "RBN909")),
    published("RNN636", "NNB636", "RNN", "636", Cross("RNN636", "RBN909")),
    published("NNN606", "NNN606-down", "NNN", "606", Halves("RNN636", "rest606")),
    part("rest606", "rest606-down", Rest("RBN909", "NNB636")),
    reconstructed("RNB75", "BNR75", "RNB", "75", Cross("W", "RBB1000")),
    part("W", "W-down", Lean("RNB75")),
    reconstructed("RNN67", "NNB67", "RNN", "67", Cross("RNN67", "RBB1000")),
    reconstructed("RNN64", "NNB64", "RNN", "64", Cross("RNN64", "W")),
    reconstructed("NNN62", "NNN62-down", "NNN", "62", Halves("RNN67", "rest62")),
    part("rest62", "rest62-down", Rest("W", "NNB67")),
    reconstructed("NNN61", "NNN61-down", "NNN", "61", Halves("RNN64", "rest61")),
    part("rest61", "rest61-down", Rest("W", "NNB64")),
    published("ToH", "ToH", "ToH", "ToH", Halves("ToH", "ToH")),
];

impl Pair {
    /// The listing of `name`; that of `brother` is its reversal.
    pub fn listing(&self) -> Listing {
        let steps = match self.shape {
            Lean(first) => {
                vec![call(first, 1, S, I), disk(0, S, D), call("RRB1000", 1, I, S), call("RBB1000", 1, S, D)]
            }
            Cross(first, across) => vec![
                call(first, 1, S, I),
                disk(0, S, D),
                call("RRB1000", 2, I, S),
                call("RBB1000", 2, S, D),
                disk(1, I, S),
                call(across, 2, D, I),
                disk(1, S, D),
                call(brother_of(across), 2, I, D),
            ],
            Halves(first, rest) => vec![call(first, 1, S, I), disk(0, S, D), call(rest, 1, I, D)],
            Rest(across, last) => vec![
                call("RRB1000", 1, S, I),
                call("RBB1000", 1, I, D),
                disk(0, S, I),
                call(across, 1, D, S),
                disk(0, I, D),
                call(last, 1, S, D),
            ],
        };
        Listing::new(self.name, steps)
    }
}

pub(super) fn pair_of(name: &str) -> &'static Pair {
    PAIRS.iter().find(|pair| pair.name == name || pair.brother == name).expect("every callee is in PAIRS")
}

pub(super) fn brother_of(name: &str) -> &'static str {
    let pair = pair_of(name);
    if pair.name == name { pair.brother } else { pair.name }
}

fn call(callee: &str, fewer: usize, from: Post, to: Post) -> Step {
    Step::Call { callee: callee.to_owned(), fewer, from, to }
}

fn disk(rank: usize, from: Post, to: Post) -> Step {
    Step::Disk { rank, from, to }
}

type Name = &'static str;

const fn published(name: Name, brother: Name, puzzle: Name, family: Name, shape: Shape) -> Pair {
    Pair { name, brother, shape, solves: Some(Solves { puzzle, family, is_reconstructed: false }) }
}

const fn reconstructed(name: Name, brother: Name, puzzle: Name, family: Name, shape: Shape) -> Pair {
    Pair { name, brother, shape, solves: Some(Solves { puzzle, family, is_reconstructed: true }) }
}

const fn part(name: Name, brother: Name, shape: Shape) -> Pair {
    Pair { name, brother, shape, solves: None }
}
