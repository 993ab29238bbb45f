//! The puzzle as seen from one end of a search, with its symmetries.
//!
//! Posts of one colour that are empty at that end are interchangeable, so one position stands for all that
//! differ by an exchange of such posts. The posts are also put in a standard order, and the colours swapped if
//! the largest disk shows blue. If both ends then look alike, one search serves for both.

use std::cmp::Reverse;
use std::ops::Range;

use super::packed::{BLUE, Stacks, pack, unpack};
use crate::Colour;
use crate::posts::{MAX_POSTS, Puzzle};
use crate::rules::{Beneath, Disks};

/// Stands for an empty post where a face is expected.
const EMPTY: usize = 2;

/// The most moves from a position: one for each pair of posts.
pub(super) const MAX_MOVES: usize = MAX_POSTS * (MAX_POSTS - 1) / 2;

/// All that decides which positions lie at which distance from an end.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Graph {
    pub origin: u64,
    posts: usize,
    fields: u64,
    /// The runs of interchangeable posts.
    alike: Vec<Range<usize>>,
    /// Whether a disk may land, by its face, the post, and the face of the larger disk there.
    lands: [[[bool; 3]; MAX_POSTS]; 2],
}

/// How a [`Graph`] lies in the puzzle.
pub(super) struct Frame {
    pub graph: Graph,
    /// The puzzle's post for each of the graph's, in every way that the symmetries allow.
    orders: Vec<Vec<usize>>,
    swaps_colours: bool,
}

impl Frame {
    pub fn new(puzzle: Puzzle, end: &Stacks) -> Frame {
        let swaps_colours = end.iter().max().is_some_and(|largest| largest & BLUE != 0);
        let colour = |post| puzzle.colour(post).map(|own| if swaps_colours { own.opposite() } else { own });
        let kind = |&post: &usize| (Reverse(end[post]), colour(post));
        let mut order: Vec<usize> = (0..puzzle.posts()).collect();
        order.sort_by_key(kind);

        let (mut alike, mut orders, mut first) = (Vec::new(), vec![order.clone()], 0);
        for run in order.chunk_by(|a, b| kind(a) == kind(b)) {
            let run = first..first + run.len();
            for last in run.clone() {
                orders = orders.iter().flat_map(|order| exchanges(order, first, last)).collect();
            }
            first = run.end;
            alike.extend((run.len() > 1).then_some(run));
        }
        let lands = Colour::ALL.map(|face| {
            std::array::from_fn(|slot| {
                [Some(Colour::Red), Some(Colour::Blue), None].map(|shown| {
                    let beneath = shown.map(|face| Beneath { is_smaller: false, face });
                    order
                        .get(slot)
                        .is_some_and(|&post| Disks::Magnetic.land(face, colour(post), beneath).is_ok())
                })
            })
        });
        let fields = end.iter().fold(0, |all, stack| all | stack) & !BLUE;
        let graph = Graph { origin: 0, posts: order.len(), fields, alike, lands };
        let mut frame = Frame { graph, orders, swaps_colours };
        frame.graph.origin = frame.enter(end);
        frame
    }

    /// The graph's position that stands for one of the puzzle's.
    pub fn enter(&self, position: &Stacks) -> u64 {
        let mut stacks = Stacks::default();
        for (stack, &post) in stacks.iter_mut().zip(&self.orders[0]) {
            *stack = self.recoloured(position[post]);
        }
        self.graph.standard(stacks)
    }

    /// The number of the puzzle's positions that one of the graph's can stand for.
    pub fn symmetries(&self) -> usize {
        self.orders.len()
    }

    /// One of those positions.
    pub fn leave(&self, word: u64, symmetry: usize) -> Stacks {
        let mut position = Stacks::default();
        let stacks = unpack(word, self.graph.posts, self.graph.fields);
        for (stack, &post) in stacks.into_iter().zip(&self.orders[symmetry]) {
            position[post] = self.recoloured(stack);
        }
        position
    }

    fn recoloured(&self, stack: u64) -> u64 {
        stack ^ u64::from(self.swaps_colours && stack != 0)
    }
}

/// `order` with its item `last` exchanged with each from `first` to itself.
fn exchanges(order: &[usize], first: usize, last: usize) -> impl Iterator<Item = Vec<usize>> {
    (first..=last).rev().map(move |other| {
        let mut order = order.to_vec();
        order.swap(other, last);
        order
    })
}

impl Graph {
    /// Puts the positions one move from `word` at the start of `found`, and gives their number.
    #[inline(always)]
    pub fn neighbours(&self, word: u64, found: &mut [u64; MAX_MOVES + 1]) -> usize {
        // A constant number of posts lets the loops be unrolled.
        match self.posts {
            3 => self.neighbours_on::<3>(word, found),
            4 => self.neighbours_on::<4>(word, found),
            _ => self.neighbours_on::<5>(word, found),
        }
    }

    #[inline(always)]
    fn neighbours_on<const POSTS: usize>(&self, word: u64, found: &mut [u64; MAX_MOVES + 1]) -> usize {
        let stacks = unpack(word, POSTS, self.fields);
        let mut count = 0;
        for one in 0..POSTS {
            for other in one + 1..POSTS {
                let (these, those) = (stacks[one] & !BLUE, stacks[other] & !BLUE);
                // By the size rule, only the smaller of two top disks can move.
                let disk = (these | those) & (these | those).wrapping_neg();
                let from = std::hint::select_unpredictable(these & disk != 0, one, other);
                let to = one ^ other ^ from;
                let (source, target) = (stacks[from], stacks[to]);
                let lands = &self.lands[(source & BLUE) as usize][to];
                if target != 0 && source & !BLUE != disk {
                    // The usual case: no post changes its face or its bottom disk.
                    found[count] = word ^ (disk * (one ^ other) as u64);
                    count += usize::from(lands[(target & BLUE) as usize]);
                } else if disk != 0 && lands[if target == 0 { EMPTY } else { (target & BLUE) as usize }] {
                    let mut after = stacks;
                    after[from] = if source & !BLUE == disk { 0 } else { source ^ disk };
                    after[to] = target | disk | (!source & BLUE);
                    found[count] = self.standard(after);
                    count += 1;
                }
            }
        }
        count
    }

    fn standard(&self, mut stacks: Stacks) -> u64 {
        for run in &self.alike {
            stacks[run.clone()].sort_unstable_by(|a, b| b.cmp(a));
        }
        pack(&stacks)
    }
}
