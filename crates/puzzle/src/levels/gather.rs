//! The level method from any position: the smallest disks are gathered into a tower, then one more, and so on.
//!
//! Until a disk first moves, it and all larger ones are only colours on their posts, and by then the
//! smaller disks must be one tower. So its level's graph is entered with the disk where it lies and the tower
//! at any place, at the cost of gathering it there. From then on every path in the graph is allowed.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use num_bigint::BigInt;

use super::graph::{Graph, Node, Reach};
use super::task::Task;
use super::{Distances, climb, layers, one_path, share};
use crate::pieces::Place;
use crate::program::Program;
use crate::rules::Disks;
use crate::{Board, Colouring, Error, Obstacle, Post, Step};

/// For each place, the fewest moves that make some of the smallest disks one tower there.
pub(super) type Costs = [Option<BigInt>; 6];

/// A disk of a position: where it lies, and the colours that the posts and all larger disks set it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Level {
    disks: Disks,
    context: Colouring,
    place: Place,
}

impl Level {
    /// A level for each disk, smallest first.
    pub fn all(board: &Board) -> Vec<Level> {
        let (disks, mut context) = (board.puzzle().disks, board.puzzle().colouring());
        let level = |place| {
            let level = Level { disks, context, place };
            context = context.above(place);
            level
        };
        let mut levels: Vec<_> = board.places().into_iter().map(level).collect();
        levels.reverse();
        levels
    }

    /// Whether the smaller disks may stand at `place` while this one lies still.
    pub fn admits(self, place: Place) -> bool {
        self.context.above(self.place).admits(place)
    }

    /// The shortest paths of the smallest disk.
    pub fn alone(self) -> Reach {
        Graph::of_one_disk(self.disks, self.context).explore(self.place, &[])
    }

    /// The shortest paths of this disk and the smaller ones, given their `costs` and their `distances`.
    pub fn beneath(self, costs: Costs, distances: &Distances) -> Reach {
        static GRAPHS: LazyLock<[BTreeMap<Colouring, Graph>; 2]> = LazyLock::new(|| {
            [Disks::Magnetic, Disks::Classical].map(|disks| {
                Colouring::all().map(|context| (context, Graph::with_tower(disks, context))).collect()
            })
        });
        let entrance =
            |(tower, cost): (Place, Option<BigInt>)| Some((Node { largest: self.place, tower }, cost?));
        GRAPHS[usize::from(self.disks == Disks::Classical)][&self.context]
            .explore_from(Place::all().zip(costs).filter_map(entrance), distances)
    }
}

impl Reach {
    /// The distances to the nodes at which all disks are one tower.
    pub(super) fn into_costs(mut self) -> Costs {
        let mut costs = Costs::default();
        for place in Place::all() {
            costs[place.index()] = self.distances[Node::stacked(place).index()].take();
        }
        costs
    }
}

/// A level's part of a solution.
struct Stage {
    /// Where the smaller disks are gathered before it.
    tower: Place,
    steps: Vec<Step<usize>>,
}

/// A shortest solution from `board`, and its length. `progress` hears how many disks are done.
pub(crate) fn solve(board: &Board, mut progress: impl FnMut(usize)) -> Result<(Program, BigInt), Error> {
    let (puzzle, levels) = (board.puzzle(), Level::all(board));
    if levels.is_empty() {
        return Ok((Program::new(Task::COUNT, Vec::new()), BigInt::ZERO));
    }
    if !puzzle.colouring().admits(puzzle.end()) {
        return Err(Error::Unsolvable(Obstacle::Destination(puzzle.goal().opposite())));
    }
    let mut below: Option<(Costs, Distances)> = None;
    // Which place a level must end at is known only from above, so the way to each is kept.
    let (mut ways, mut transfers) = (Vec::new(), Vec::new());
    for (level, (distances, paths)) in levels.iter().zip(climb(puzzle.disks)) {
        let reach =
            below.map_or_else(|| level.alone(), |(costs, distances)| level.beneath(costs, &distances));
        let stage = |end| {
            let path = one_path(&reach.edges_towards(Node::stacked(end)));
            let tower = path.first().map_or(end, |edge| edge.tail.tower);
            Stage { tower, steps: path.iter().map(|edge| edge.step()).collect() }
        };
        ways.push(Place::all().map(stage).collect::<Vec<_>>());
        below = Some((reach.into_costs(), distances));
        share(&mut transfers, paths);
        progress(ways.len());
    }
    let mut end = puzzle.end();
    let length = below.and_then(|(mut costs, _)| costs[end.index()].take());
    let length = length.ok_or(Error::Unsolvable(Obstacle::NoRoute))?;
    let gather = Step::Call { callee: Task::COUNT, fewer: 1, from: Post::Source, to: Post::Destination };
    let mut bodies = Vec::with_capacity(ways.len());
    for mut stages in ways.into_iter().rev() {
        let Stage { tower, steps } = stages.swap_remove(end.index());
        bodies.push([gather].into_iter().chain(steps).collect());
        end = tower;
    }
    bodies.reverse();
    Ok((Program::new(Task::COUNT, layers(&transfers, |_| Vec::new())).gathering(bodies), length))
}
