//! The algorithms: that they solve their puzzles with the paper's counts, and that none is beaten.

use mtoh_closed_form::Relation;
use mtoh_puzzle::{Algorithm, Board, Solution, search};
use mtoh_recurrence::catalogue;

use crate::claim::{Fault, Finding, Ledger, Place, Status, ensure};
use crate::facts::{always, optimum};
use crate::published::OptimalPair;

const PLAYED_DISKS: usize = 12;
const SEARCHED_DISKS: usize = 10;

pub(super) fn algorithms(ledger: &mut Ledger) {
    for algorithm in Algorithm::all() {
        let (name, family) = (algorithm.name(), algorithm.family());
        let (section, origin) = match algorithm.is_reconstructed() {
            true => ("2.1", " (reconstructed)"),
            false => ("3", ""),
        };
        let statement = format!("{name}{origin} solves {} with S{family} and P{family}", algorithm.puzzle());
        ledger.check(Place::Section(section), &format!("counts.{name}"), statement, || {
            ensure(algorithm.solves(algorithm.puzzle()), "it does not solve the puzzle")?;
            for (kind, counted) in [('S', algorithm.total_moves()), ('P', algorithm.moves_per_disk())] {
                let entry = catalogue::find(&format!("{kind}{family}"))
                    .ok_or_else(|| Fault::new("no such sequence"))?;
                always(&counted, Relation::Equal, entry.sequence(), entry.sequence().offset())?;
            }
            Ok(Status::Proved)
        });
    }
    ledger.check(
        Place::Section("3"),
        "played",
        "every algorithm, played move by move, gives its S and P",
        || Algorithm::all().iter().try_for_each(play).and(Ok(Status::Checked { up_to: PLAYED_DISKS })),
    );
}

fn play(algorithm: &'static Algorithm) -> Finding<()> {
    let (total, per_disk) = (algorithm.total_moves(), algorithm.moves_per_disk());
    for disks in 1..=PLAYED_DISKS {
        let mut board = Board::start(algorithm.puzzle(), disks)?;
        let mut counts = vec![0u64; disks];
        for step in Solution::of(algorithm, disks)?.moves() {
            counts[board.play(step.from, step.to)?.disk - 1] += 1;
        }
        let agrees = board.is_solved()
            && total.term(disks as i64)?.to_integer() == counts.iter().sum::<u64>().into()
            && per_disk.terms().zip(counts).all(|(term, count)| term.to_integer() == count.into());
        ensure(agrees, format!("not {} with {disks} disks", algorithm.name()))?;
    }
    Ok(())
}

pub(super) fn proofs(pairs: &[OptimalPair], ledger: &mut Ledger) {
    for pair in pairs {
        for name in &pair.algorithms {
            ledger.check(
                Place::Section(&pair.section),
                &format!("optimal.{name}"),
                format!("{name} is optimal"),
                || {
                    let algorithm = Algorithm::find(name)?;
                    ensure(algorithm.solves(algorithm.puzzle()), "it does not solve the puzzle")?;
                    always(&algorithm.total_moves(), Relation::Equal, &optimum(algorithm.puzzle())?, 0)?;
                    Ok(Status::Proved)
                },
            );
        }
    }
    ledger.check(Place::Section("3"), "searched", "a search of all positions finds the same optima", || {
        for name in pairs.iter().flat_map(|pair| &pair.algorithms) {
            let algorithm = Algorithm::find(name)?;
            for disks in 1..=SEARCHED_DISKS {
                let found = search::optimum(algorithm.puzzle(), disks, |_, _| {})?.moves;
                let is_equal = *Solution::of(algorithm, disks)?.length() == found.into();
                ensure(is_equal, format!("it takes {found} moves for {disks} disks, unlike {name}"))?;
            }
        }
        Ok(Status::Checked { up_to: SEARCHED_DISKS })
    });
}
