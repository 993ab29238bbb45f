//! The graph of one level, and its shortest paths by Dijkstra's method.

use num_bigint::BigInt;

use super::task::Task;
use crate::pieces::Place;
use crate::rules::Disks;
use crate::{Colouring, Post, Step};

/// Where the largest disk is, and where the tower of all the others is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub largest: Place,
    pub tower: Place,
}

impl Node {
    pub const COUNT: usize = 36;

    /// All disks in one tower.
    pub fn stacked(place: Place) -> Node {
        Node { largest: place, tower: place }
    }

    pub fn index(self) -> usize {
        6 * self.largest.index() + self.tower.index()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub tail: Node,
    pub head: Node,
    /// The tower's transfer and its posts; `None` for a move of the largest disk.
    pub transfer: Option<(Task, [Post; 3])>,
}

impl Edge {
    pub fn step(&self) -> Step<usize> {
        match self.transfer {
            Some((task, [from, _, to])) => Step::Call { callee: task.index(), fewer: 1, from, to },
            None => Step::Disk { rank: 0, from: self.tail.largest.post, to: self.head.largest.post },
        }
    }
}

pub(crate) struct Graph {
    pub colouring: Colouring,
    /// By the index of their tail.
    edges: [Vec<Edge>; Node::COUNT],
}

/// What can be reached from one node.
pub(crate) struct Reach {
    pub distances: [Option<BigInt>; Node::COUNT],
    /// The edges of all shortest paths, in order of their heads' distances.
    edges: Vec<Edge>,
}

impl Graph {
    /// The first level, where no tower is in the way: only stacked nodes are used.
    pub fn of_one_disk(disks: Disks, colouring: Colouring) -> Graph {
        let mut graph = Graph { colouring, edges: std::array::from_fn(|_| Vec::new()) };
        for (from, to) in lone_moves(disks, colouring) {
            graph.add(Node::stacked(from), Node::stacked(to), None);
        }
        graph
    }

    pub fn with_tower(disks: Disks, colouring: Colouring) -> Graph {
        let mut graph = Graph { colouring, edges: std::array::from_fn(|_| Vec::new()) };
        for (from, to) in lone_moves(disks, colouring) {
            for tower in Place::all().filter(|tower| tower.post == from.post.third(to.post)) {
                graph.add(Node { largest: from, tower }, Node { largest: to, tower }, None);
            }
        }
        for largest in Place::all().filter(|&place| colouring.admits(place)) {
            let context = colouring.above(largest);
            let towers = || Place::all().filter(|&place| context.admits(place));
            for (start, end) in towers().flat_map(|start| towers().map(move |end| (start, end))) {
                if start != end {
                    let transfer = Task::new(context, start, end);
                    graph.add(Node { largest, tower: start }, Node { largest, tower: end }, Some(transfer));
                }
            }
        }
        graph
    }

    fn add(&mut self, tail: Node, head: Node, transfer: Option<(Task, [Post; 3])>) {
        self.edges[tail.index()].push(Edge { tail, head, transfer });
    }

    /// All shortest paths from the tower at `start`, given the distances of the level `below`.
    pub fn explore(&self, start: Place, below: &[Option<BigInt>]) -> Reach {
        self.explore_from([(Node::stacked(start), BigInt::ZERO)], below)
    }

    /// The same from several nodes at once, each with the moves that it took to get there.
    pub fn explore_from(
        &self,
        starts: impl IntoIterator<Item = (Node, BigInt)>,
        below: &[Option<BigInt>],
    ) -> Reach {
        let mut reach = Reach { distances: [const { None }; Node::COUNT], edges: Vec::new() };
        let mut open: [Option<(BigInt, Vec<Edge>)>; Node::COUNT] = [const { None }; Node::COUNT];
        for (start, moves) in starts {
            open[start.index()] = Some((moves, Vec::new()));
        }
        let nearest = |open: &[Option<(BigInt, Vec<Edge>)>]| {
            open.iter()
                .enumerate()
                .filter_map(|(node, entry)| Some((&entry.as_ref()?.0, node)))
                .min()
                .map(|n| n.1)
        };
        while let Some(node) = nearest(&open) {
            let (distance, arrivals) = open[node].take().expect("the nearest node is open");
            reach.edges.extend(arrivals);
            for edge in self.edges[node].iter().filter(|edge| reach.distances[edge.head.index()].is_none()) {
                let total = match edge.transfer.map(|(task, _)| &below[task.index()]) {
                    None => &distance + 1u8,
                    Some(Some(length)) => &distance + length,
                    Some(None) => continue,
                };
                match &mut open[edge.head.index()] {
                    Some((best, _)) if *best < total => {}
                    Some((best, arrivals)) if *best == total => arrivals.push(*edge),
                    slot => *slot = Some((total, vec![*edge])),
                }
            }
            reach.distances[node] = Some(distance);
        }
        reach
    }
}

impl Reach {
    /// The edges of the shortest paths that end at `end`, still in order.
    pub fn edges_towards(&self, end: Node) -> Vec<Edge> {
        let mut leads_there = [false; Node::COUNT];
        leads_there[end.index()] = true;
        let mut edges = Vec::new();
        for edge in self.edges.iter().rev() {
            if leads_there[edge.head.index()] {
                leads_there[edge.tail.index()] = true;
                edges.push(*edge);
            }
        }
        edges.reverse();
        edges
    }
}

/// The moves of a disk between otherwise empty posts.
fn lone_moves(disks: Disks, colouring: Colouring) -> impl Iterator<Item = (Place, Place)> {
    Place::all().filter(move |&from| colouring.admits(from)).flat_map(move |from| {
        Post::ALL.into_iter().filter(move |&post| post != from.post).filter_map(move |post| {
            let face = disks.land(from.face, colouring.of(post), None).ok()?;
            Some((from, Place { post, face }))
        })
    })
}
