//! Guesses a certificate from the first levels. Nothing here is trusted.

use std::collections::{BTreeMap, HashMap};

use mtoh_recurrence::{BigInt, BigRational, Sequence, guess};

use super::{Certificate, Claims, Id};
use crate::levels::graph::{Graph, Node};
use crate::levels::task::Task;
use crate::levels::{Distances, climb};
use crate::pieces::Place;
use crate::rules::Disks;
use crate::{Colour, Colouring, Error, Post};

/// Enough for recurrences of length 10, with [`SPARE`] terms left to confirm them.
const LEVELS: usize = 24;
const SPARE: usize = 4;

pub(super) fn certificate(disks: Disks) -> Result<Certificate, Error> {
    let levels: Vec<Distances> = climb(disks).map(|(distances, _)| distances).take(LEVELS).collect();
    let mut guesses = Guesses::default();
    let mut all_claims = BTreeMap::new();
    // Classical disks never show blue, so they never make a post blue either.
    let occurs = |colour| disks == Disks::Magnetic || colour != Some(Colour::Blue);
    for colouring in
        Colouring::all().filter(|colouring| Post::ALL.iter().all(|&post| occurs(colouring.of(post))))
    {
        let graph = Graph::with_tower(disks, colouring);
        for start in Place::all().filter(|&start| colouring.admits(start) && occurs(Some(start.face))) {
            let reaches: Vec<_> = levels.iter().map(|below| graph.explore(start, below)).collect();
            let mut claims = Claims::default();
            for place in Place::all() {
                let task = Task::new(colouring, start, place).0.index();
                if let Some(id) = guesses.id(levels.iter().map(|distances| &distances[task]))? {
                    claims.towers.insert(place, id);
                }
                for tower in Place::all() {
                    let node = Node { largest: place, tower }.index();
                    if let Some(id) = guesses.id(reaches.iter().map(|reach| &reach.distances[node]))? {
                        claims.splits.insert((place, tower), id);
                    }
                }
            }
            all_claims.insert((colouring, start), claims);
        }
    }
    Ok(Certificate { disks, sequences: guesses.sequences, claims: all_claims })
}

#[derive(Default)]
struct Guesses {
    sequences: Vec<Sequence>,
    known: HashMap<Vec<BigInt>, Id>,
}

impl Guesses {
    /// The sequence that fits these distances; `None` if there is no route.
    fn id<'a>(&mut self, distances: impl Iterator<Item = &'a Option<BigInt>>) -> Result<Option<Id>, Error> {
        let Some(distances) = distances.cloned().collect::<Option<Vec<_>>>() else { return Ok(None) };
        if let Some(&id) = self.known.get(&distances) {
            return Ok(Some(id));
        }
        let terms: Vec<_> = distances.iter().cloned().map(BigRational::from_integer).collect();
        let conjecture = guess(&terms, 1, SPARE)
            .map_err(|_| Error::Unproved(format!("no recurrence fits the first {LEVELS} levels")))?;
        self.known.insert(distances, self.sequences.len());
        self.sequences.push(conjecture.sequence().clone());
        Ok(Some(self.sequences.len() - 1))
    }
}
