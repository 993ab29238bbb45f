//! Statements in the running text of sections 2 and 3.

use mtoh_closed_form::Relation;
use mtoh_puzzle::{Algorithm, Colour, Error, Puzzle, Solution, proof};
use mtoh_recurrence::BigRational;

use crate::claim::{Finding, Ledger, Place, Status, ensure, same};
use crate::facts::{always, counts, duration_limit, optimum};
use crate::published::{Alike, OverviewRow, Statements};

pub(super) fn on_colourings(printed: &Statements, overview: &[OverviewRow], ledger: &mut Ledger) {
    for [one, other] in &printed.equivalent {
        ledger.check(Place::Section("2"), one, format!("{one} takes as many moves as {other}"), || {
            always(&optimum(one.parse()?)?, Relation::Equal, &optimum(other.parse()?)?, 0)
                .and(Ok(Status::Proved))
        });
    }
    ledger.check(Place::Section("2.3"), "order", printed.longest_first.join(" >= "), || {
        for pair in printed.longest_first.windows(2) {
            always(counts(&pair[0])?, Relation::GreaterOrEqual, counts(&pair[1])?, 0)?;
        }
        Ok(Status::Proved)
    });
    let rows = overview.iter().filter(|row| row.optimal);
    for colouring in rows.flat_map(|row| &row.colourings) {
        let red = colouring
            .parse()
            .map(|colouring| Puzzle::magnetic(colouring, Colour::Red))
            .and_then(proof::prove);
        let how = if red.is_ok() { "takes more moves than ending blue" } else { "is impossible" };
        ledger.check(
            Place::Section("3"),
            &format!("red.{colouring}"),
            format!("ending {colouring} red {how}"),
            || {
                let blue = optimum(colouring.parse()?)?;
                match red {
                    Err(Error::Unsolvable(_)) => {}
                    red => always(red?.optimum(), Relation::Greater, &blue, 1)?,
                }
                Ok(Status::Proved)
            },
        );
    }
}

pub(super) fn on_counts(printed: &Statements, ledger: &mut Ledger) {
    let Alike { algorithms: [one, other], up_to } = &printed.alike;
    let statement = format!("{one} and {other} differ just for N > {up_to}");
    ledger.check(Place::Section("3.2.2"), "alike", statement, || alike(&printed.alike));
    ledger.check(
        Place::Section("3.2.3"),
        "choice",
        format!("{one} also solves the puzzle of {other}"),
        || {
            ensure(Algorithm::find(one)?.solves(Algorithm::find(other)?.puzzle()), "it does not")
                .and(Ok(Status::Proved))
        },
    );
    for count in &printed.moves {
        let statement = format!("{} takes {} moves with {} disks", count.algorithm, count.moves, count.disks);
        ledger.check(Place::Section(&count.section), "moves", statement, || {
            same(count.moves, Solution::of(Algorithm::find(&count.algorithm)?, count.disks)?.length())?;
            Ok(Status::Checked { up_to: count.disks })
        });
    }
    for bound in &printed.percentages {
        let statement = format!("the limit of {} is below {}%", bound.sequence, bound.below);
        ledger.check(Place::Section(&bound.section), "percent", statement, || {
            let limit = duration_limit(&bound.sequence)?;
            ensure(limit < BigRational::new(bound.below.into(), 100.into()), format!("it is {limit}"))?;
            Ok(Status::Proved)
        });
    }
}

fn alike(printed: &Alike) -> Finding {
    let (one, other) = (Algorithm::find(&printed.algorithms[0])?, Algorithm::find(&printed.algorithms[1])?);
    always(&one.total_moves(), Relation::NotEqual, &other.total_moves(), i64::from(printed.up_to) + 1)?;
    for disks in 1..=printed.up_to.into() {
        let are_equal = Solution::of(one, disks)?.moves().eq(Solution::of(other, disks)?.moves());
        ensure(are_equal, format!("they differ with {disks} disks"))?;
    }
    Ok(Status::Proved)
}
