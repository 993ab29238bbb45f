//! The local OEIS that `--oeis` or `MTOH_OEIS` names.

use std::path::PathBuf;
use std::sync::OnceLock;

use mtoh_engine::Library;
use mtoh_oeis::LocalOeis;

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
