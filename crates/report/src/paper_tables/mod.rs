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

use mtoh_closed_form::{Error, Ratio};
use mtoh_recurrence::BigRational;
use mtoh_recurrence::catalogue::{self, Entry, Kind};
use serde_json::Value;

use crate::table::Table;
pub use overview::catalogue;
pub(crate) use overview::{ROWS as OVERVIEW_ROWS, Row as OverviewRow};
pub use terms::digits;

/// How many terms the paper lists.
pub const PAPER_ROWS: usize = 20;

/// The algorithm that durations are measured against.
const REFERENCE: &str = "1000";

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

/// The S or the P sequence of a family such as `606`.
pub(crate) fn member(family: &str, kind: Kind) -> &'static Entry {
    let is_it = |entry: &&Entry| entry.family() == family && entry.kind() == kind;
    catalogue::all().iter().find(is_it).expect("each family has both kinds")
}

/// The sequence by which `entry` is divided to give its duration: S1000 or P1000.
pub(crate) fn reference(entry: &Entry) -> &'static Entry {
    member(REFERENCE, entry.kind())
}

/// The magnetic puzzle's sequences of one kind: the reference, then the other optimal ones or else the slower ones.
pub(crate) fn columns(kind: Kind, optimal: bool) -> Vec<&'static Entry> {
    let magnetic =
        catalogue::all().iter().filter(|entry| entry.kind() == kind && !entry.colourings().is_empty());
    magnetic.filter(|entry| entry.family() == REFERENCE || entry.is_optimal() == optimal).collect()
}

/// The paper's letter for the index.
pub(crate) fn variable(kind: Kind) -> &'static str {
    match kind {
        Kind::Total => "N",
        Kind::PerDisk => "k",
    }
}

/// The exact limit of an entry's duration.
pub(crate) fn limit(entry: &Entry) -> Result<BigRational, Error> {
    let limit = Ratio::of(entry.sequence(), reference(entry).sequence())?.limit().as_rational();
    limit.ok_or_else(|| Error::Undecided(format!("the duration of {} has no rational limit", entry.name())))
}
