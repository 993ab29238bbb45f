//! The check of one OEIS entry, with all that the engine can add to it.

mod definition;
mod rules;
mod work;

use mtoh_oeis::TermSource;
use mtoh_oeis::entry::{Audit, Entry, Report, Resources};

pub use definition::EntryDefinition;

use crate::reals::Mpfr;
use crate::{Engine, Result};

impl Engine<'_> {
    /// Tests the entry's formulas, and compares its terms with `against`.
    pub(crate) fn check_entry(&self, entry: &Entry, against: Option<&dyn TermSource>) -> Result<Report> {
        Ok(self.audit(entry, against)?.report)
    }

    fn audit(&self, entry: &Entry, against: Option<&dyn TermSource>) -> Result<Audit> {
        self.checkpoint()?;
        Ok(entry.audit(Resources { against, library: self.oeis, transcendentals: Some(&Mpfr) })?)
    }
}
