//! The exact optimum from the rules alone, one disk at a time.
//!
//! The largest disk can move only while all the others stand in one tower on the third post, and to
//! them it is no more than a colour on its post. So the distances between towers of n + 1 disks are
//! shortest paths in a graph of at most 36 nodes (a place for the largest disk, and one for the tower
//! of the others) whose edges are single moves of that disk and distances between towers of n disks.
//! Nothing is assumed about how often the largest disk moves.

pub(crate) mod gather;
pub(crate) mod gauge;
pub(crate) mod graph;
pub(crate) mod routes;
pub(crate) mod task;

use std::sync::Arc;

use num_bigint::BigInt;

use crate::error::check_disks;
use crate::pieces::Place;
use crate::program::{Layer, Program};
use crate::rules::Disks;
use crate::{Colouring, Error, Post, Puzzle, Step};
use graph::{Edge, Graph, Node};
use task::Task;

/// The most decimal digits that [`Optimum::routes`] computes.
pub const MAX_ROUTE_DIGITS: usize = 1_000_000;

/// The distance of every [`Task`] for one number of disks; `None` where there is no route.
pub(crate) type Distances = Vec<Option<BigInt>>;

/// For every task, the edges that lie on its shortest paths, each after all that can precede it.
type Paths = Arc<[Vec<Edge>]>;

/// The least number of moves for a puzzle, and the shape of all solutions that reach it.
#[derive(Clone, Debug)]
pub struct Optimum {
    moves: BigInt,
    task: Task,
    /// The posts that play S, I and D in `task`.
    posts: [Post; 3],
    /// For 1, 2, ... disks. Equal neighbours share their memory.
    paths: Vec<Paths>,
}

/// Solves a puzzle with `disks` disks in O(disks) additions. `progress` hears how many disks are done.
///
/// Fails if the puzzle has no solution, or past [`MAX_DISKS`](crate::MAX_DISKS).
pub fn optimum(puzzle: Puzzle, disks: usize, mut progress: impl FnMut(usize)) -> Result<Optimum, Error> {
    check_disks(disks)?;
    let (task, posts) = Task::new(puzzle.colouring(), Place::START, puzzle.end());
    let mut optimum = Optimum { moves: BigInt::ZERO, task, posts, paths: Vec::with_capacity(disks) };
    if disks == 0 {
        return Ok(optimum);
    }
    // A solution stays one when its smallest disks are left out, so any level may show that none exists.
    for (done, (mut distances, paths)) in (1..=disks).zip(climb(puzzle.disks)) {
        optimum.moves = distances[task.index()].take().ok_or_else(|| puzzle.unsolvable())?;
        share(&mut optimum.paths, paths);
        progress(done);
    }
    Ok(optimum)
}

/// Adds a level's paths, in the memory of an earlier level if they repeat it.
fn share(levels: &mut Vec<Paths>, paths: Paths) {
    let shared = levels.iter().rev().take(2).find(|earlier| **earlier == paths).cloned();
    levels.push(shared.unwrap_or(paths));
}

/// The distances and shortest paths for 1, 2, 3, ... disks.
pub(crate) fn climb(disks: Disks) -> impl Iterator<Item = (Distances, Paths)> {
    let contexts = || Colouring::all().filter(|&colouring| Task::is_standard(colouring));
    let alone: Vec<_> = contexts().map(|colouring| Graph::of_one_disk(disks, colouring)).collect();
    let stacked: Vec<_> = contexts().map(|colouring| Graph::with_tower(disks, colouring)).collect();
    let mut below: Option<Distances> = None;
    std::iter::repeat_with(move || {
        let mut distances = vec![None; Task::COUNT];
        let mut paths = vec![Vec::new(); Task::COUNT];
        for graph in if below.is_some() { &stacked } else { &alone } {
            let mut reach = graph.explore(Place::START, below.as_deref().unwrap_or_default());
            for end in Place::all() {
                let task = Task::standard(graph.colouring, end).index();
                distances[task] = reach.distances[Node::stacked(end).index()].take();
                paths[task] = reach.edges_towards(Node::stacked(end));
            }
        }
        below = Some(distances.clone());
        (distances, paths.into())
    })
}

impl Optimum {
    /// The least number of moves.
    pub fn moves(&self) -> &BigInt {
        &self.moves
    }

    /// The number of solutions with that many moves. For most puzzles its length grows exponentially
    /// with the number of disks; past [`MAX_ROUTE_DIGITS`] it is refused before any large product is made.
    pub fn routes(&self) -> Result<BigInt, Error> {
        routes::count(&self.paths, self.task)
    }

    /// One of the solutions: a procedure for each task, and a last one that names the real posts.
    pub(crate) fn program(&self) -> Program {
        let real = |post: Post| self.posts[post.index()];
        let renamed = |edge: Edge| match edge.step() {
            Step::Call { callee, fewer, from, to } => {
                Step::Call { callee, fewer, from: real(from), to: real(to) }
            }
            Step::Disk { rank, from, to } => Step::Disk { rank, from: real(from), to: real(to) },
        };
        let entry = |paths: &Paths| one_path(&paths[self.task.index()]).into_iter().map(renamed).collect();
        Program::new(Task::COUNT, layers(&self.paths, entry))
    }
}

/// For each level, a procedure for each task and then the `entry`.
fn layers(levels: &[Paths], entry: impl Fn(&Paths) -> Vec<Step<usize>>) -> Vec<Layer> {
    let body = |edges: &Vec<Edge>| one_path(edges).iter().map(Edge::step).collect();
    let mut layers: Vec<Layer> = Vec::with_capacity(levels.len());
    for (level, paths) in levels.iter().enumerate() {
        layers.push(
            match (level.saturating_sub(2)..level).find(|&other| Arc::ptr_eq(&levels[other], paths)) {
                Some(earlier) => layers[earlier].clone(),
                None => paths.iter().map(body).chain([entry(paths)]).collect(),
            },
        );
    }
    layers
}

/// Walks back from the end, always along the first edge that leads to where it stands.
fn one_path(edges: &[Edge]) -> Vec<Edge> {
    let into = |node: Node| edges.iter().find(|edge| edge.head == node);
    let last = edges.last().and_then(|edge| into(edge.head));
    let mut path: Vec<_> = std::iter::successors(last, |edge| into(edge.tail)).copied().collect();
    path.reverse();
    path
}
