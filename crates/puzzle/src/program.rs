//! Procedures that call each other by number: what both a named algorithm and an optimal plan run as.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::pieces::Place;
use crate::rules::Disks;
use crate::{Post, Step};

/// The body of every procedure, for one number of disks.
pub(crate) type Layer = Arc<[Vec<Step<usize>>]>;

#[derive(Clone, Debug)]
pub(crate) struct Program {
    /// The procedure that solves the puzzle.
    pub entry: usize,
    /// For 1, 2, ... disks; the last layer serves all larger numbers.
    layers: Vec<Layer>,
    /// The entry's bodies for 1, 2, ... disks if they start anywhere; empty if they start as one tower.
    gathering: Vec<Vec<Step<usize>>>,
}

/// The number of moves of every procedure, for the last three numbers of disks.
#[derive(Clone)]
pub(crate) struct Lengths {
    pub disks: usize,
    /// Indexed by how many fewer disks; no step reaches further down than two.
    rows: [Arc<[BigInt]>; 3],
}

impl Lengths {
    pub fn of(&self, procedure: usize, fewer: usize) -> &BigInt {
        &self.rows[fewer][procedure]
    }
}

impl Program {
    pub fn new(entry: usize, layers: Vec<Layer>) -> Program {
        Program { entry, layers, gathering: Vec::new() }
    }

    /// Gives the entry these bodies. Each first calls the entry, to make a tower of all but its largest disk.
    pub fn gathering(self, bodies: Vec<Vec<Step<usize>>>) -> Program {
        Program { gathering: bodies, ..self }
    }

    /// Whether a procedure finds its disks as they lay at the start, rather than in one tower.
    pub fn gathers(&self, procedure: usize) -> bool {
        procedure == self.entry && !self.gathering.is_empty()
    }

    /// All steps of a procedure for at least one disk, among them those that have nothing to move.
    pub fn body(&self, procedure: usize, disks: usize) -> &[Step<usize>] {
        if self.gathers(procedure) {
            return &self.gathering[disks - 1];
        }
        &self.layers[disks.min(self.layers.len()) - 1][procedure]
    }

    /// Where a call leaves its disks: wherever it leaves the largest, which it finds at `start`.
    pub fn end_of(
        &self,
        procedure: usize,
        disks: usize,
        kind: Disks,
        posts: [Post; 3],
        start: Place,
    ) -> Place {
        self.body(procedure, disks).iter().fold(start, |place, step| match *step {
            Step::Disk { rank: 0, to, .. } => Place { post: posts[to.index()], face: kind.moved(place.face) },
            _ => place,
        })
    }

    /// The lengths for 0, 1, 2, ... disks.
    pub fn lengths(&self) -> impl Iterator<Item = Lengths> {
        let procedures = self.layers.first().map_or(self.entry + 1, |layer| layer.len());
        let zeros: Arc<[BigInt]> = vec![BigInt::ZERO; procedures].into();
        self.lengths_from(Lengths { disks: 0, rows: [zeros.clone(), zeros.clone(), zeros] })
    }

    /// `first`, then the lengths for one more disk each time.
    pub fn lengths_from(&self, first: Lengths) -> impl Iterator<Item = Lengths> {
        let mut last = first.clone();
        std::iter::once(first).chain(std::iter::repeat_with(move || {
            last = self.with_one_more_disk(&last);
            last.clone()
        }))
    }

    fn with_one_more_disk(&self, below: &Lengths) -> Lengths {
        let disks = below.disks + 1;
        let length = |procedure| {
            self.body(procedure, disks).iter().fold(BigInt::ZERO, |sum, step| match *step {
                Step::Call { callee, fewer, .. } => sum + below.of(callee, fewer - 1),
                Step::Disk { rank, .. } => sum + u8::from(rank < disks),
            })
        };
        let row = (0..below.rows[0].len()).map(length).collect();
        Lengths { disks, rows: [row, below.rows[0].clone(), below.rows[1].clone()] }
    }
}
