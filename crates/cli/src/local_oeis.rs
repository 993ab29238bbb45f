//! The local OEIS that `--oeis` or `MTOH_OEIS` names.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use mtoh_engine::Library;
use mtoh_oeis::LocalOeis;
use mtoh_oeis::entry::Entry;

use crate::failure::Failure;

static CHOSEN: OnceLock<LocalOeis> = OnceLock::new();

/// Makes the copy at `path` the one that this command uses.
pub fn choose(path: Option<PathBuf>) -> Result<(), Failure> {
    let Some(path) = path else { return Ok(()) };
    let oeis = LocalOeis::open(&path).map_err(|error| {
        Failure::new(format!("cannot read the local OEIS {}: {error}", path.display()))
            .remedy("check the path that --oeis or MTOH_OEIS gives")
    })?;
    CHOSEN.get_or_init(|| oeis);
    Ok(())
}

/// The copy that this command uses, if any.
pub fn chosen() -> Option<&'static dyn Library> {
    CHOSEN.get().map(|oeis| oeis as _)
}

/// The entry with the A-number `id`.
#[allow(dead_code)]
pub fn entry(id: &str) -> Result<Arc<Entry>, Failure> {
    let remedy = "give a copy of the OEIS with --oeis or MTOH_OEIS; docs/local-oeis.md shows how to get one";
    let oeis = chosen().ok_or_else(|| Failure::new(format!("{id} needs a local OEIS")).remedy(remedy))?;
    oeis.entry(id).ok_or_else(|| Failure::new(format!("{id} is not in the local OEIS")).remedy(remedy))
}
