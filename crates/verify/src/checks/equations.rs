//! Equations 2-10, 16 and 18: time reversal and the recurrences.

use mtoh_puzzle::Algorithm;

use super::listings;
use crate::Published;
use crate::claim::{Fault, Finding, Ledger, Place, Status, ensure, same};
use crate::facts::{counts, identity, index_of};
use crate::published::{Equation, ListingTable};

pub(super) fn all(published: &Published, ledger: &mut Ledger) {
    if let Some(table) = published.listings.iter().find(|table| table.table == 6) {
        ledger.check(
            Place::Equation("2"),
            "",
            "the listings of Table 6 are each other's time reversal",
            || reversal(table),
        );
    }
    for (number, name, count) in
        [("3A", "S1000", Algorithm::total_moves as fn(_) -> _), ("3B", "P1000", Algorithm::moves_per_disk)]
    {
        ledger.check(Place::Equation(number), "", format!("RBB1000 and RRB1000 both have {name}"), || {
            for algorithm in ["RBB1000", "RRB1000"] {
                ensure(count(Algorithm::find(algorithm)?) == *counts(name)?, format!("{algorithm} has not"))?;
            }
            Ok(Status::Proved)
        });
    }
    for equation in &published.equations {
        let statement = format!("{} = {}", equation.left, equation.right);
        ledger.check(Place::Equation(&equation.equation), "", statement, || recurrence(equation));
    }
}

fn reversal(table: &ListingTable) -> Finding {
    let [left, right] = &table.listings[..] else {
        return Err(Fault::new("the table must have two listings"));
    };
    let (left, right) =
        (listings::parse(&left.name, &left.steps)?, listings::parse(&right.name, &right.steps)?);
    let brother = |name: &str| if name == left.name() { right.name() } else { left.name() }.to_owned();
    ensure(left.reversed(brother) == right && right.reversed(brother) == left, "their steps differ")?;
    Ok(Status::Proved)
}

fn recurrence(equation: &Equation) -> Finding {
    let name = equation.left.split('(').next().unwrap_or_default();
    for (printed, term) in equation.initial.iter().zip(counts(name)?.starting_at(1)?.terms()) {
        same(printed, term).map_err(|fault| fault.reworded(|what| format!("an initial value is {what}")))?;
    }
    identity(&equation.left, &equation.right, &format!("{} >= {}", index_of(name), equation.from))?;
    Ok(Status::Proved)
}
