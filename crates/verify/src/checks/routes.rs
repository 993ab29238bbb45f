//! How many solutions there are: determinism (section 3.1.7) and the routes of section 4.

use std::collections::HashSet;

use mtoh_closed_form::Relation;
use mtoh_puzzle::proof::{RouteProduct, prove_one_path, prove_routes};
use mtoh_puzzle::{Board, Error, Move, Post, Route, seven_disk_routes};

use crate::claim::{Finding, Ledger, Place, Status, ensure, same};
use crate::published::RouteCount;

/// Trying every sequence of moves is quick only this far.
const ENUMERATED_DISKS: usize = 3;

/// A colouring, and its number of optimal routes as a factor times those of colourings with fewer disks.
type Rule = (&'static str, u32, &'static [(&'static str, usize)]);

const RULES: [Rule; 4] = [
    ("RBN", 1, &[("RNB", 1)]),
    ("RNB", 2, &[("RBN", 1), ("RBN", 2), ("RBN", 2)]),
    ("RNN", 1, &[("RNN", 1), ("RBN", 2), ("RBN", 2)]),
    ("NNN", 2, &[("RNN", 1), ("RNN", 2), ("RBN", 2)]),
];
const RULES_FROM: usize = 4;

pub(super) fn all(counts: &[RouteCount], ledger: &mut Ledger) {
    let proved = |outcome: Result<(), Error>| Ok(outcome.map(|()| Status::Proved)?);
    for colouring in ["RBB", "RRB"] {
        let statement = format!("{colouring} is deterministic: its 3^N positions form one path");
        ledger.check(Place::Section("3.1.7"), &format!("deterministic.{colouring}"), statement, || {
            proved(prove_one_path(colouring.parse()?))
        });
    }
    let statement = "classical Hanoi has one optimal solution";
    ledger.check(Place::Section("3.1.7"), "deterministic.ToH", statement, || {
        proved(prove_routes(&product(1, &[("ToH", 0)]), Relation::Equal, &product(1, &[]), 1))
    });
    for count in counts {
        let (disks, routes, moves) = (count.disks, count.routes, &count.moves_per_disk);
        let statement = format!("{disks} disks have {routes} optimal routes, each of {moves:?} moves");
        ledger.check(Place::Section("4"), &format!("routes{disks}"), statement, || enumerate(count));
    }
    ledger.check(Place::Section("4"), "growth", "each further disk brings more optimal routes", || {
        proved(prove_routes(&product(1, &[("NNN", 0)]), Relation::Greater, &product(1, &[("NNN", 1)]), 2))
    });
    for (colouring, factor, earlier) in RULES {
        let (left, right) = (product(1, &[(colouring, 0)]), product(factor, earlier));
        let statement = format!("routes, n >= {RULES_FROM}: {left} = {right}");
        ledger.check(Place::Section("4"), &format!("rule.{colouring}"), statement, || {
            proved(prove_routes(&left, Relation::Equal, &right, RULES_FROM))
        });
    }
    ledger.check(Place::Section("4"), "eight", "the routes of Table 16 are eight different ones", || {
        same(8, seven_disk_routes().into_iter().map(|route| route.moves).collect::<HashSet<_>>().len())?;
        Ok(Status::Checked { up_to: Route::DISKS })
    });
}

fn product(factor: u32, counts: &[(&str, usize)]) -> RouteProduct {
    RouteProduct::new(
        factor,
        counts.iter().map(|(name, fewer)| (name.parse().expect("it names a puzzle"), *fewer)),
    )
}

fn enumerate(printed: &RouteCount) -> Finding {
    ensure(printed.disks <= ENUMERATED_DISKS, "there are too many routes to list")?;
    let mut attempts = vec![(Board::start(Route::puzzle(), printed.disks)?, Vec::<Move>::new())];
    while !attempts.iter().any(|(board, _)| board.is_solved()) {
        attempts = attempts.iter().flat_map(|(board, moves)| continuations(board, moves)).collect();
    }
    attempts.retain(|(board, _)| board.is_solved());
    same(printed.routes, attempts.len())?;
    for (_, moves) in &attempts {
        let per_disk = (1..=printed.disks).map(|disk| moves.iter().filter(|step| step.disk == disk).count());
        same(format!("{:?}", printed.moves_per_disk), format!("{:?}", per_disk.collect::<Vec<_>>()))?;
    }
    Ok(Status::Checked { up_to: printed.disks })
}

/// Every legal next move but the one that undoes the last, which no shortest solution makes.
fn continuations(board: &Board, moves: &[Move]) -> impl Iterator<Item = (Board, Vec<Move>)> {
    let pairs = Post::ALL.into_iter().flat_map(|from| Post::ALL.map(|to| (from, to)));
    pairs.filter(|&pair| moves.last().is_none_or(|last| (last.to, last.from) != pair)).filter_map(
        move |(from, to)| {
            let mut board = board.clone();
            let step = board.play(from, to).ok()?;
            Some((board, [moves, &[step]].concat()))
        },
    )
}
