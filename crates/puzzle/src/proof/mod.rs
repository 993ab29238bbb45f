//! The optimum for all N, by induction on the number of disks.
//!
//! The [level method](crate::levels) gives every distance for the first few dozen levels. `find` guesses
//! a sequence for each of them, and `check` proves the guesses right for all levels. Only the checker,
//! the rules and the test of a sequence's sign need to be trusted.

mod check;
mod find;
mod monomials;
mod routes;

use std::collections::BTreeMap;
use std::sync::OnceLock;

use mtoh_recurrence::{BigRational, Sequence};

pub use routes::{RouteProduct, prove_routes};

use crate::pieces::Place;
use crate::rules::Disks;
use crate::{Colouring, Error, Post, Puzzle};

/// An index into [`Certificate::sequences`].
type Id = usize;

/// Claimed distances for every n >= 1.
#[derive(Clone)]
struct Certificate {
    disks: Disks,
    /// Each starts at n = 1.
    sequences: Vec<Sequence>,
    /// By colouring and by the place where the tower starts.
    claims: BTreeMap<(Colouring, Place), Claims>,
}

impl Certificate {
    /// By how much an edge is longer than the claimed way: distance(tail) + length - distance(head).
    /// The length `None` is 1.
    fn slack(
        &self,
        (before, length, after): (Id, Option<Id>, Id),
    ) -> Result<Sequence, mtoh_recurrence::Error> {
        let one = Sequence::constant(1, &BigRational::from_integer(1.into()));
        self.sequences[before].add(length.map_or(&one, |id| &self.sequences[id]))?.sub(&self.sequences[after])
    }
}

/// A place, or a pair of them, that has no entry is claimed to be out of reach.
#[derive(Clone, Default)]
struct Claims {
    /// The moves that take a tower of n disks to each place.
    towers: BTreeMap<Place, Id>,
    /// The moves that take a tower of n + 1 disks to each pair of places: that of its largest disk, and
    /// that of the tower of the other n.
    splits: BTreeMap<(Place, Place), Id>,
}

/// How much the checker examined. One induction covers all colourings and goals at once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extent {
    /// The transfers of a tower to another place that are possible, over all colourings.
    pub transfers: usize,
    /// The different sequences among their lengths.
    pub sequences: usize,
    /// The ways to continue a path that were shown to be no shortcut, each for all N.
    pub inequalities: usize,
}

/// A puzzle's optimum, proved for every number of disks.
#[derive(Clone, Debug)]
pub struct Proof {
    optimum: Sequence,
    extent: Extent,
}

impl Proof {
    /// The fewest moves as a sequence in the number of disks, from N = 0.
    pub fn optimum(&self) -> &Sequence {
        &self.optimum
    }

    /// The size of the induction.
    pub fn extent(&self) -> Extent {
        self.extent
    }
}

/// Proves the optimum of a puzzle for all N. [`Error::Unsolvable`] is proved too, for all N >= 1.
///
/// The first call finds and checks the induction for all puzzles; later calls reuse it.
pub fn prove(puzzle: Puzzle) -> Result<Proof, Error> {
    if !puzzle.colouring().admits(Place::START) {
        return Err(puzzle.unsolvable());
    }
    let (certificate, extent) = checked(puzzle.disks)?;
    let towers = &certificate.claims[&(puzzle.colouring(), Place::START)].towers;
    let from_one = &certificate.sequences[*towers.get(&puzzle.end()).ok_or_else(|| puzzle.unsolvable())?];
    let optimum = from_one
        .preceded_by(&[BigRational::default()])
        .map_err(|error| Error::Unproved(error.to_string()))?;
    Ok(Proof { optimum, extent: *extent })
}

/// Proves that for every N the positions of a colouring form one path of 3^N, so that no solution has a choice.
///
/// If no post is neutral, a disk's post fixes its face, and there are at most 3^N positions. A shortest route
/// of 3^N - 1 moves between two towers then visits them all. No other move joins two of them, since that
/// would be a shortcut.
pub fn prove_one_path(colouring: Colouring) -> Result<(), Error> {
    let (certificate, _) = checked(Disks::Magnetic)?;
    let number = |value: i32| BigRational::from_integer(value.into());
    let longest = Sequence::from_recurrence(1, &[4, -3].map(number), &[2, 8].map(number)).ok();
    let claims = certificate.claims.iter().filter(|((own, _), _)| *own == colouring);
    let mut distances = claims.flat_map(|(_, claims)| claims.towers.values());
    let holds = Post::ALL.iter().all(|&post| colouring.of(post).is_some())
        && distances.any(|&id| Some(&certificate.sequences[id]) == longest.as_ref());
    let reason = "a post is neutral, or no two towers are 3^N - 1 moves apart";
    holds.then_some(()).ok_or_else(|| Error::Unproved(reason.into()))
}

fn checked(disks: Disks) -> Result<&'static (Certificate, Extent), Error> {
    static CHECKED: [OnceLock<Result<(Certificate, Extent), Error>>; 2] = [const { OnceLock::new() }; 2];
    let checked = CHECKED[disks as usize].get_or_init(|| {
        let certificate = find::certificate(disks)?;
        let extent = check::check(&certificate).map_err(|flaw| Error::Unproved(flaw.to_string()))?;
        Ok((certificate, extent))
    });
    checked.as_ref().map_err(Error::clone)
}

#[cfg(test)]
mod tests;
