//! Counts the shortest solutions.
//!
//! The moves of the largest disk cut a solution into stretches in which only the tower moves, and each
//! stretch is a shortest transfer. So a solution is exactly one path in which no transfer follows
//! another, together with one choice of route for each transfer.

use mtoh_algebra::arithmetic::multiply;
use num_bigint::BigInt;

use super::graph::{Edge, Node};
use super::task::Task;
use super::{MAX_ROUTE_DIGITS, Paths};
use crate::Error;
use crate::pieces::Place;
use crate::rules::Disks;

/// The same count is made twice: roughly, to learn its size, and then exactly.
trait Count: Clone {
    fn of(small: u8) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
}

impl Count for BigInt {
    fn of(small: u8) -> BigInt {
        small.into()
    }
    fn plus(&self, other: &BigInt) -> BigInt {
        self + other
    }
    fn times(&self, other: &BigInt) -> BigInt {
        multiply(self, other)
    }
}

/// The decimal logarithm of a count.
#[derive(Clone, Copy)]
struct Digits(f64);

impl Count for Digits {
    fn of(small: u8) -> Digits {
        Digits(f64::from(small).log10())
    }
    fn plus(&self, other: &Digits) -> Digits {
        let (low, high) = (self.0.min(other.0), self.0.max(other.0));
        Digits(if high.is_finite() { high + (1.0 + 10f64.powf(low - high)).log10() } else { high })
    }
    fn times(&self, other: &Digits) -> Digits {
        // Zero times a count past the range of f64 is still zero.
        Digits(if self.0.min(other.0) == f64::NEG_INFINITY { f64::NEG_INFINITY } else { self.0 + other.0 })
    }
}

pub(super) fn count(levels: &[Paths], task: Task) -> Result<BigInt, Error> {
    let digits = |disks: usize| total::<Digits>(&levels[..disks], task).0;
    let fits = |digits: f64| digits < MAX_ROUTE_DIGITS as f64;
    if fits(digits(levels.len())) {
        return Ok(total(levels, task));
    }
    let most_disks = (1..levels.len()).take_while(|&disks| fits(digits(disks))).count();
    Err(Error::TooManyRoutes { digits: digits(levels.len()), most_disks })
}

/// The count of any transfer, for any number of disks up to `most`.
pub(crate) fn counter(disks: Disks, most: usize) -> impl Fn(Task, usize) -> BigInt {
    let levels: Vec<Paths> = super::climb(disks).map(|(_, paths)| paths).take(most).collect();
    move |task, count| total(&levels[..count], task)
}

fn total<C: Count>(levels: &[Paths], task: Task) -> C {
    // Only the tasks that the answer rests on: a puzzle with one route must not pay for one with 10^1000000.
    let mut needed = vec![vec![task.index()]];
    for paths in levels.iter().skip(1).rev() {
        let edges = needed[needed.len() - 1].iter().flat_map(|&task| &paths[task]);
        let mut tasks: Vec<_> = edges.filter_map(|edge| Some(edge.transfer?.0.index())).collect();
        tasks.sort_unstable();
        tasks.dedup();
        needed.push(tasks);
    }
    let mut counts = vec![C::of(1); Task::COUNT];
    for (paths, tasks) in levels.iter().zip(needed.iter().rev()) {
        let mut above = vec![C::of(0); Task::COUNT];
        for &task in tasks {
            above[task] = along(&paths[task], &counts);
        }
        counts = above;
    }
    counts.swap_remove(task.index())
}

fn along<C: Count>(edges: &[Edge], below: &[C]) -> C {
    let start = Node::stacked(Place::START);
    // The ways to reach each node, by what came last; the start counts as after a move.
    let mut after_move = vec![C::of(0); Node::COUNT];
    let mut after_transfer = after_move.clone();
    after_move[start.index()] = C::of(1);
    for edge in edges {
        let (tail, head) = (edge.tail.index(), edge.head.index());
        match edge.transfer {
            Some((task, _)) => {
                after_transfer[head] =
                    after_transfer[head].plus(&after_move[tail].times(&below[task.index()]));
            }
            None => after_move[head] = after_move[head].plus(&after_move[tail]).plus(&after_transfer[tail]),
        }
    }
    let end = edges.last().map_or(start, |edge| edge.head).index();
    after_move[end].plus(&after_transfer[end])
}
