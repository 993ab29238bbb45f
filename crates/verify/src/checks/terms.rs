//! Tables 2-5: terms, durations, limits, and the formula rows with their ranges.

use mtoh_closed_form::fixed;
use mtoh_puzzle::Algorithm;
use mtoh_recurrence::BigRational;

use super::overview::oeis_marks;
use crate::claim::{Fault, Finding, Ledger, Place, Status, ensure, same};
use crate::facts::{counts, duration_limit, identity, index_of, yardstick};
use crate::published::{Formula, TermColumn, TermTable};

const ROWS: usize = 20;
/// The row T(20) has nine places, less any zeros at the end.
const PLACES: usize = 9;

pub(super) fn table(table: &TermTable, ledger: &mut Ledger) {
    let place = Place::Table(table.table);
    for column in &table.columns {
        let name = &column.name;
        let topic = |row| format!("{name}.{row}");
        if let Some(formula) = &column.formula {
            let (index, above) = (index_of(name), formula.above);
            for (parity, text) in [("odd", &formula.odd), ("even", &formula.even)] {
                let statement = format!("{name}({index}) = {text} for {parity} {index} > {above}");
                ledger.check(place, &topic(parity), statement, || formula_row(name, formula, parity, text));
            }
            let statement = format!("{index} > {above} is the widest range for {name}");
            ledger.check(place, &topic("range"), statement, || {
                same(above, counts(name)?.regular_from().max(1) - 1).and(Ok(Status::Proved))
            });
        }
        ledger.check(place, &topic("terms"), format!("the {ROWS} terms of {name}"), || terms(column));
        let statement = format!("T({ROWS}) of {name} is {}", column.duration);
        ledger.check(place, &topic("duration"), statement, || duration(column));
        ledger.check(place, &topic("limit"), format!("the limit of {name} is {}", column.limit), || {
            let limit = duration_limit(name)?;
            column.formula.iter().try_for_each(|formula| same(&formula.y, &limit))?;
            same(&column.limit, limit).and(Ok(Status::Proved))
        });
    }
    oeis_marks(
        table.table,
        table.columns.iter().map(|column| (column.name.as_str(), column.in_oeis)).collect(),
        ledger,
    );
}

fn terms(column: &TermColumn) -> Finding {
    let computed = counts(&column.name)?.starting_at(1)?;
    ensure(
        column.name[1..] == *Algorithm::find(&column.algorithm)?.family(),
        "it is headed by another algorithm",
    )?;
    ensure(column.terms.len() == ROWS, format!("there are {} terms", column.terms.len()))?;
    for ((row, printed), term) in (1..).zip(&column.terms).zip(computed.terms()) {
        same(printed, term).map_err(|fault| fault.reworded(|what| format!("term {row} is {what}")))?;
    }
    Ok(Status::Checked { up_to: ROWS })
}

fn duration(column: &TermColumn) -> Finding {
    let ratio: BigRational =
        counts(&column.name)?.term(ROWS as i64)? / yardstick(&column.name)?.term(ROWS as i64)?;
    same(&column.duration, fixed(&ratio, PLACES).trim_end_matches('0').trim_end_matches('.'))?;
    Ok(Status::Checked { up_to: ROWS })
}

fn formula_row(name: &str, formula: &Formula, parity: &str, text: &str) -> Finding {
    let index = index_of(name);
    let holds = |text: &str| {
        let right = text.replace('Y', &format!("({})", formula.y)).replace('Z', &format!("({})", formula.z));
        identity(&format!("{name}({index})"), &right, &format!("{parity} {index} > {}", formula.above))
    };
    holds(text).and(Ok(Status::Proved)).map_err(|fault| {
        // Where the other row's formula holds here too, it is the correction.
        let other = [&formula.odd, &formula.even].into_iter().find(|other| holds(other).is_ok());
        other.map_or(fault, |other| Fault::correcting(text, other))
    })
}
