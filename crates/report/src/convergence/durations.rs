//! The exact duration limit of each of the puzzle's sequences.

use mtoh_closed_form::{Error, Ratio, decimal};
use mtoh_recurrence::catalogue::{self, Kind};
use serde_json::json;

use crate::paper_tables::{Listing, limit, reference};
use crate::table::{Cell, Column, Table};

/// For each sequence of the magnetic puzzle, the limit of its ratio to S1000 or P1000 and the rate at
/// which that is approached, to `digits` significant digits. The JSON is an array of `{name, limit, ...}`.
pub fn duration_limits(digits: usize) -> Result<Listing, Error> {
    let mut table = Table::new([
        Column::left("Name").with_key("name"),
        Column::left("Over").with_key("over"),
        Column::right("Limit").with_key("limit"),
        Column::right("Decimal").with_key("limit_decimal"),
        Column::right("Rate").with_key("rate"),
    ]);
    let mut entries: Vec<_> =
        catalogue::all().iter().filter(|entry| !entry.colourings().is_empty()).collect();
    entries.sort_by_key(|entry| entry.kind() == Kind::PerDisk);
    let mut rows = Vec::new();
    for entry in entries {
        let (over, limit) = (reference(entry), limit(entry)?);
        let rate = Ratio::of(entry.sequence(), over.sequence())?
            .rate()?
            .map(|rate| rate.factor.decimal(digits))
            .transpose()?;
        let (rate, rounded) = (rate.unwrap_or_default(), decimal(&limit, digits));
        table.push_row([
            entry.name().into(),
            over.name().into(),
            Cell::number(&limit),
            Cell::number(&rounded),
            Cell::number(&rate),
        ]);
        rows.push(json!({ "name": entry.name(), "limit": limit.to_string(), "limit_decimal": rounded, "over": over.name(), "rate": rate }));
    }
    let note = "Rate: the factor by which the distance from the limit shrinks with each further disk, in the long run.";
    Ok(Listing { table: table.with_title("Duration limits").with_note(note), json: rows.into() })
}
