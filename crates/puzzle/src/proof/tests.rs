use std::sync::LazyLock;

use mtoh_recurrence::{BigRational, Sequence, catalogue};

use super::check::{Flaw, check};
use super::{Certificate, Claims, Id, find};
use crate::pieces::Place;
use crate::rules::Disks;
use crate::{Colour, Colouring, Post};

static GENUINE: LazyLock<Certificate> = LazyLock::new(|| find::certificate(Disks::Magnetic).unwrap());

const GOAL: Place = Place { post: Post::Destination, face: Colour::Blue };

/// Checks the genuine certificate after a change to the claims of the free puzzle.
fn tampered(change: impl FnOnce(&mut Claims, &mut Vec<Sequence>)) -> Flaw {
    let mut certificate = GENUINE.clone();
    change(
        certificate.claims.get_mut(&(Colouring::NEUTRAL, Place::START)).unwrap(),
        &mut certificate.sequences,
    );
    check(&certificate).unwrap_err()
}

fn add(sequences: &mut Vec<Sequence>, sequence: Sequence) -> Id {
    sequences.push(sequence);
    sequences.len() - 1
}

/// Claims an optimum both for n disks and as the result of the step, so that the two agree.
fn claim_optimum(optimum: Sequence) -> Flaw {
    tampered(|claims, sequences| {
        claims.towers.insert(GOAL, add(sequences, optimum.starting_at(1).unwrap()));
        claims.splits.insert((GOAL, GOAL), add(sequences, optimum.shifted(1).starting_at(1).unwrap()));
    })
}

fn named(name: &str) -> Sequence {
    catalogue::find(name).unwrap().sequence().clone()
}

/// The sequence that is `value` at n and 0 elsewhere.
fn spike(n: usize, value: i32) -> Sequence {
    let mut terms = vec![BigRational::default(); n];
    terms.push(BigRational::from_integer(value.into()));
    Sequence::from_recurrence(0, &[], &terms).unwrap()
}

#[test]
fn the_genuine_certificate_passes() {
    let extent = check(&GENUINE).unwrap();
    // With the 108 towers that stay where they are, and their sequence of zeros, these are 402 and 15.
    assert_eq!((extent.transfers, extent.sequences), (294, 14));
}

#[test]
fn s61_is_not_optimal() {
    // It equals the optimum up to eight disks.
    assert!(matches!(claim_optimum(named("S61")), Flaw::Beaten(_)));
}

#[test]
fn one_wrong_term_is_found_far_past_the_levels_that_were_computed() {
    assert!(matches!(claim_optimum(named("S606").add(&spike(90, 2)).unwrap()), Flaw::Beaten(_)));
    let too_low = claim_optimum(named("S606").add(&spike(90, -2)).unwrap());
    assert!(matches!(too_low, Flaw::Beaten(_) | Flaw::Unattained(_)));
}

#[test]
fn distances_that_are_all_too_low_are_not_attained() {
    // Zero everywhere leaves no shortcut, so only attainment can object.
    let flaw = tampered(|claims, _| {
        let zero = claims.splits[&(Place::START, Place::START)];
        claims.splits.values_mut().for_each(|id| *id = zero);
    });
    assert!(matches!(flaw, Flaw::Unattained(_)));
}

#[test]
fn a_wrong_base_is_found() {
    assert!(matches!(claim_optimum(named("S606").add(&spike(1, 2)).unwrap()), Flaw::Base(_)));
}

#[test]
fn a_claim_must_follow_from_the_step() {
    let flaw = tampered(|claims, sequences| {
        claims.towers.insert(GOAL, add(sequences, named("S61").starting_at(1).unwrap()));
    });
    assert!(matches!(flaw, Flaw::Step(_)));
}

#[test]
fn nothing_may_be_left_out() {
    assert!(matches!(
        tampered(|claims, _| claims.splits.retain(|node, _| node.0 != GOAL)),
        Flaw::Reachable(_)
    ));
    let late = tampered(|claims, sequences| {
        claims.towers.insert(GOAL, add(sequences, named("S606").starting_at(5).unwrap()));
    });
    assert!(matches!(late, Flaw::Malformed(_)));
    let mut certificate = GENUINE.clone();
    certificate.claims.pop_last();
    assert!(matches!(check(&certificate), Err(Flaw::Malformed(_))));
}
