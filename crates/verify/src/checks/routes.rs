//! How many solutions there are: determinism (section 3.1.7) and the routes of section 4.

use std::collections::HashSet;

use mtoh_puzzle::{Board, Move, Post, Puzzle, Route, levels, search, seven_disk_routes};
use mtoh_recurrence::BigInt;

use crate::claim::{Finding, Ledger, Place, Status, ensure, same};
use crate::published::RouteCount;

const SURVEYED_DISKS: usize = 10;
const COUNTED_DISKS: usize = 20;
/// Trying every sequence of moves is quick only this far.
const ENUMERATED_DISKS: usize = 3;

pub(super) fn all(counts: &[RouteCount], ledger: &mut Ledger) {
    for colouring in ["RBB", "RRB"] {
        let statement = format!("{colouring} is deterministic: its 3^N positions form one path");
        ledger.check(Place::Section("3.1.7"), &format!("deterministic.{colouring}"), statement, || {
            for disks in 1..=SURVEYED_DISKS {
                let survey = search::survey(colouring.parse()?, disks)?;
                ensure(
                    survey.is_path && survey.positions == 3u64.pow(disks as u32),
                    format!("not with {disks} disks"),
                )?;
            }
            Ok(Status::Checked { up_to: SURVEYED_DISKS })
        });
    }
    ledger.check(
        Place::Section("3.1.7"),
        "deterministic.ToH",
        "classical Hanoi has one optimal solution",
        || {
            ensure(route_counts(Puzzle::CLASSICAL)?.iter().all(|routes| *routes == 1.into()), "it has more")?;
            Ok(Status::Checked { up_to: COUNTED_DISKS })
        },
    );
    for count in counts {
        let (disks, routes, moves) = (count.disks, count.routes, &count.moves_per_disk);
        let statement = format!("{disks} disks have {routes} optimal routes, each of {moves:?} moves");
        ledger.check(Place::Section("4"), &format!("routes{disks}"), statement, || enumerate(count));
    }
    ledger.check(Place::Section("4"), "growth", "each further disk brings more optimal routes", || {
        ensure(route_counts(Route::puzzle())?.is_sorted_by(|fewer, more| fewer < more), "not always")?;
        Ok(Status::Checked { up_to: COUNTED_DISKS })
    });
    ledger.check(Place::Section("4"), "eight", "the routes of Table 16 are eight different ones", || {
        same(8, seven_disk_routes().into_iter().map(|route| route.moves).collect::<HashSet<_>>().len())?;
        Ok(Status::Checked { up_to: Route::DISKS })
    });
}

fn route_counts(puzzle: Puzzle) -> Finding<Vec<BigInt>> {
    (1..=COUNTED_DISKS).map(|disks| Ok(levels::optimum(puzzle, disks, |_| {})?.routes()?)).collect()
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
