//! Checks a certificate. It shares nothing with the code that finds one but the rules.
//!
//! **Base.** The claims for one disk are compared with a search.
//!
//! **Step.** Suppose that all claims for towers of n disks are right. With n + 1 disks, the largest moves
//! only while the others are one tower on the third post, and between its moves it acts on them as a
//! colour of its post. So the true distances are those of a graph on pairs (largest disk, tower) whose
//! edges are a move of the largest disk, of length 1, or a transfer of the tower, of the length claimed
//! for n. All these lengths are positive, so the claimed distances in that graph are right if
//!
//! 1. the start has distance 0;
//! 2. no edge is a shortcut: distance(tail) + length - distance(head) >= 0; and
//! 3. for every node but the start, that slack is 0 for some edge into it.
//!
//! Each is decided for all n >= 1 at once. The claims for towers of n + 1 disks must then be the
//! distances of the nodes at which the tower stands on the largest disk.

use std::collections::hash_map::{Entry, HashMap};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use mtoh_closed_form::{Relation, Verdict, compare};
use mtoh_recurrence::{BigRational, Sequence};
use num_traits::{One, Zero};

use super::{Certificate, Claims, Extent, Id};
use crate::pieces::Place;
use crate::{Colouring, Post};

/// Why a certificate is no proof.
#[derive(Debug, thiserror::Error)]
pub(super) enum Flaw {
    #[error("the claims for {0} are missing, or do not start at n = 1")]
    Malformed(Colouring),
    #[error("a claim for one disk in {0} is wrong")]
    Base(Colouring),
    #[error("a position in {0} that is claimed to be out of reach is not")]
    Reachable(Colouring),
    #[error("a distance in {0} is not shown to be the least for all n")]
    Beaten(Colouring),
    #[error("a distance in {0} is not attained for all n")]
    Unattained(Colouring),
    #[error("a claim for n + 1 disks in {0} differs from what the step gives")]
    Step(Colouring),
    #[error("an edge in {0} is tight for some large n and not for others")]
    Unsettled(Colouring),
    #[error(transparent)]
    Arithmetic(#[from] mtoh_recurrence::Error),
}

pub(super) type Node = (Place, Place);

pub(super) fn check(certificate: &Certificate) -> Result<Extent, Flaw> {
    let mut checker = Checker::new(certificate);
    let mut lengths: Vec<Id> = Vec::new();
    // A step that needs a claim which is missing fails, so all that is relied on is checked.
    for &(colouring, start) in certificate.claims.keys() {
        let claims = checker.claims(colouring, start)?;
        checker.base(colouring, start, claims)?;
        checker.step(colouring, start, claims)?;
        lengths.extend(claims.towers.iter().filter(|(end, _)| **end != start).map(|(_, id)| id));
    }
    let (transfers, sequences) = (lengths.len(), BTreeSet::from_iter(lengths).len());
    Ok(Extent { transfers, sequences, inequalities: checker.inequalities })
}

pub(super) struct Checker<'a> {
    certificate: &'a Certificate,
    /// The slacks already shown to be non-negative, by tail, length and head.
    slacks: HashMap<(Id, Option<Id>, Id), Sequence>,
    inequalities: usize,
}

impl<'a> Checker<'a> {
    pub fn new(certificate: &'a Certificate) -> Self {
        Checker { certificate, slacks: HashMap::new(), inequalities: 0 }
    }

    fn sequence(&self, id: Id) -> &'a Sequence {
        &self.certificate.sequences[id]
    }

    pub fn claims(&self, colouring: Colouring, start: Place) -> Result<&'a Claims, Flaw> {
        let from_one = |&id: &Id| self.certificate.sequences.get(id).is_some_and(|claim| claim.offset() == 1);
        let claims = self.certificate.claims.get(&(colouring, start));
        claims
            .filter(|claims| claims.towers.values().chain(claims.splits.values()).all(from_one))
            .ok_or(Flaw::Malformed(colouring))
    }

    /// Where the rules let a disk go if the other posts hold nothing smaller.
    fn moves(&self, colouring: Colouring, from: Place) -> Vec<Place> {
        let land = |post| self.certificate.disks.land(from.face, colouring.of(post), None).ok();
        let others = Post::ALL.into_iter().filter(|&post| post != from.post);
        others.filter_map(|post| Some(Place { post, face: land(post)? })).collect()
    }

    fn base(&self, colouring: Colouring, start: Place, claims: &Claims) -> Result<(), Flaw> {
        let mut searched = BTreeMap::new();
        let mut queue = VecDeque::from([(start, BigRational::zero())]);
        while let Some((place, distance)) = queue.pop_front() {
            searched.entry(place).or_insert_with(|| {
                queue.extend(
                    self.moves(colouring, place).into_iter().map(|to| (to, &distance + BigRational::one())),
                );
                distance
            });
        }
        let mut claimed = BTreeMap::new();
        for (&place, &id) in &claims.towers {
            claimed.insert(place, self.sequence(id).term(1)?);
        }
        if claimed == searched { Ok(()) } else { Err(Flaw::Base(colouring)) }
    }

    fn step(&mut self, colouring: Colouring, start: Place, claims: &Claims) -> Result<(), Flaw> {
        let start = (start, start);
        if !claims.splits.get(&start).is_some_and(|&id| self.sequence(id).is_zero()) {
            return Err(Flaw::Beaten(colouring));
        }
        let mut arrivals: BTreeMap<Node, Vec<_>> = BTreeMap::new();
        for (&tail, &before) in &claims.splits {
            for (head, length) in self.edges(colouring, tail)? {
                let after = *claims.splits.get(&head).ok_or(Flaw::Reachable(colouring))?;
                self.no_shortcut(colouring, (before, length, after))?;
                arrivals.entry(head).or_default().push((before, length, after));
            }
        }
        for node in claims.splits.keys().filter(|&&node| node != start) {
            let slacks: Vec<_> =
                arrivals.get(node).into_iter().flatten().map(|edge| &self.slacks[edge]).collect();
            if !one_is_always_zero(&slacks) {
                return Err(Flaw::Unattained(colouring));
            }
        }
        for place in Place::all() {
            let claimed = claims.towers.get(&place).map(|&id| self.sequence(id).shifted(1).starting_at(1));
            if claimed.transpose()?.as_ref()
                != claims.splits.get(&(place, place)).map(|&id| self.sequence(id))
            {
                return Err(Flaw::Step(colouring));
            }
        }
        Ok(())
    }

    /// The edges out of a node, each with its length; `None` stands for 1.
    pub fn edges(
        &self,
        colouring: Colouring,
        (largest, tower): Node,
    ) -> Result<Vec<(Node, Option<Id>)>, Flaw> {
        let is_clear = |to: &Place| tower.post != largest.post && tower.post != to.post;
        let moves = self.moves(colouring, largest).into_iter().filter(is_clear).map(|to| ((to, tower), None));
        let transfers = self.claims(colouring.above(largest), tower)?.towers.iter();
        let transfers =
            transfers.filter(|(end, _)| **end != tower).map(|(&end, &id)| ((largest, end), Some(id)));
        Ok(moves.chain(transfers).collect())
    }

    fn no_shortcut(&mut self, colouring: Colouring, edge: (Id, Option<Id>, Id)) -> Result<(), Flaw> {
        self.inequalities += 1;
        if let Entry::Vacant(unseen) = self.slacks.entry(edge) {
            let slack = self.certificate.slack(edge)?;
            let zero = Sequence::constant(1, &BigRational::zero());
            if !matches!(compare(&slack, Relation::GreaterOrEqual, &zero), Ok(Verdict::Proved)) {
                return Err(Flaw::Beaten(colouring));
            }
            unseen.insert(slack);
        }
        Ok(())
    }
}

/// Whether at every n one of the slacks is 0: one must end in zeros, and others may stand in before that.
fn one_is_always_zero(slacks: &[&Sequence]) -> bool {
    let is_zero_at = |n| slacks.iter().any(|slack| slack.term(n).is_ok_and(|term| term.is_zero()));
    slacks.iter().any(|slack| slack.order() == 0 && (1..slack.regular_from()).all(is_zero_at))
}
