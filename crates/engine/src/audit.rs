//! The check of one OEIS entry, with all that the engine can add to it.

mod definition;
mod induction;
mod proof;
mod rules;
mod work;

use mtoh_oeis::TermSource;
use mtoh_oeis::entry::{Audit, Entry, Report, Resources};

pub use definition::EntryDefinition;
pub use proof::{ConjectureProof, ProofWording};

use crate::reals::Mpfr;
use crate::{Engine, Result};

impl Engine<'_> {
    /// Tests the entry's formulas, proves its conjectures, and compares its terms with `against`.
    pub fn check_entry(&self, entry: &Entry, against: Option<&dyn TermSource>) -> Result<Report> {
        let mut audit = self.audit(entry, against)?;
        self.settle_conjectures(entry, &mut audit);
        self.checkpoint()?;
        Ok(audit.report)
    }

    fn audit(&self, entry: &Entry, against: Option<&dyn TermSource>) -> Result<Audit> {
        self.checkpoint()?;
        Ok(entry.audit(Resources { against, library: self.oeis, transcendentals: Some(&Mpfr) })?)
    }
}
