//! The paper's Tables 1-5 and the catalogue. Every number and formula in them is computed.
//!
//! ```
//! use mtoh_report::{paper_tables, table::Format};
//!
//! let optimal_totals = paper_tables::build(5, 3)?.unwrap();
//! assert!(optimal_totals.table.render(Format::Csv).ends_with("3,13,13,11,11,11\n"));
//! # Ok::<(), mtoh_closed_form::Error>(())
//! ```

mod overview;
mod parity;
mod terms;

use mtoh_closed_form::Error;
use mtoh_engine::paper::{REFERENCE_FAMILY, magnetic_entries};
use mtoh_recurrence::catalogue::{Entry, Kind};
use serde_json::Value;

use crate::table::Table;
pub use overview::catalogue;
pub(crate) use overview::{ROWS as OVERVIEW_ROWS, Row as OverviewRow};
pub use terms::digits;

/// The number of the paper's last table.
pub const LAST_TABLE: usize = 16;
/// How many terms the paper lists.
pub const PAPER_ROWS: usize = 20;

/// A table, and the same facts for programs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listing {
    /// For people.
    pub table: Table,
    /// For programs.
    pub json: Value,
}

/// Table `id`, with `rows` terms if it lists terms; `None` unless `id` is from 1 to 5.
///
/// It takes a few bytes of memory for each of its [`digits`].
pub fn build(id: usize, rows: usize) -> Result<Option<Listing>, Error> {
    Ok(match id {
        1 => Some(overview::table()?),
        2..=5 => Some(terms::table(id, rows.max(1))?),
        _ => None,
    })
}

/// Any of the paper's tables, those of the puzzle's positions too; `None` unless `id` is from 1 to [`LAST_TABLE`].
pub fn any(id: usize, rows: usize) -> Result<Option<Listing>, Error> {
    let of_puzzle = || {
        crate::puzzle::paper_table(id)
            .map(|found| Listing { table: found.table().clone(), json: found.json() })
    };
    Ok(build(id, rows)?.or_else(of_puzzle))
}

/// The magnetic puzzle's sequences of one kind: the reference, then the other optimal ones or else the slower ones.
pub(crate) fn columns(kind: Kind, optimal: bool) -> Vec<&'static Entry> {
    let of_kind = magnetic_entries().filter(|entry| entry.kind() == kind);
    of_kind.filter(|entry| entry.family() == REFERENCE_FAMILY || entry.is_optimal() == optimal).collect()
}

/// The paper's letter for the index.
pub(crate) fn variable(kind: Kind) -> &'static str {
    match kind {
        Kind::Total => "N",
        Kind::PerDisk => "k",
    }
}
