//! The local OEIS that `--oeis` or `MTOH_OEIS` names.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Once, OnceLock};

use mtoh_engine::{Engine, Library};
use mtoh_oeis::entry::Entry;
use mtoh_oeis::{LocalOeis, LookUpError};

use crate::failure::Failure;
use crate::opened;
use crate::output::note;

/// What to do without a local OEIS.
pub const GET_ONE: &str =
    "give a copy of the OEIS with --oeis PATH or MTOH_OEIS; docs/local-oeis.md shows how to get one";

static CHOSEN: OnceLock<Chosen> = OnceLock::new();

struct Chosen {
    oeis: LocalOeis,
    warning: Once,
}

impl Library for Chosen {
    /// The engine goes on without an entry, so the user must hear if a file that failed may be the reason.
    fn entry(&self, id: &str) -> Option<Arc<Entry>> {
        let found = self.oeis.find(id);
        if let Err(error @ LookUpError::File(..)) = &found {
            self.warning
                .call_once(|| note(format_args!("entries of the local OEIS may be missing: {error}")));
        }
        found.ok()
    }
}

/// Makes the copy at `flag`, or else that of the environment, the one that this command uses.
pub fn choose(flag: Option<PathBuf>) -> Result<(), Failure> {
    // A stale variable must not stop the commands that need no entry.
    if let Some(path) = &flag
        && let Err(error) = path.metadata()
    {
        return Err(Failure::new(format!("cannot read the local OEIS {}: {error}", path.display()))
            .remedy("check the path that --oeis gives; docs/local-oeis.md shows how to get the data"));
    }
    let variable = || std::env::var_os("MTOH_OEIS").filter(|path| !path.is_empty()).map(PathBuf::from);
    if let Some(path) = flag.or_else(variable) {
        opened::record(&path);
        CHOSEN.get_or_init(|| Chosen { oeis: LocalOeis::new(path), warning: Once::new() });
    }
    Ok(())
}

/// The copy that this command uses, if any.
pub fn chosen() -> Option<&'static dyn Library> {
    CHOSEN.get().map(|chosen| chosen as _)
}

/// Whether this command may have read an entry from the file at `path`.
pub fn draws_on(path: &Path) -> bool {
    CHOSEN.get().is_some_and(|chosen| chosen.oeis.draws_on(path))
}

/// An engine that takes A-numbers for the entries of that copy.
pub fn engine() -> Engine<'static> {
    Engine::new().with_oeis(chosen())
}

/// The entry with the A-number `id`.
pub fn entry(id: &str) -> Result<Arc<Entry>, Failure> {
    let Some(Chosen { oeis, .. }) = CHOSEN.get() else {
        return Err(
            Failure::new(format!("{id} needs a local OEIS, since mtoh works offline")).remedy(GET_ONE)
        );
    };
    oeis.find(id).map_err(|error| {
        let (cause, remedy) = match &error {
            LookUpError::Missing => (
                format!("{id} is not in the local OEIS {}", oeis.path().display()),
                "check the number, or update the copy",
            ),
            LookUpError::Entry(_, fault) => {
                (format!("{id} cannot be read in the local OEIS: {error}"), fault.remedy.as_str())
            }
            _ => (
                format!("{id} is not found in the local OEIS: {error}"),
                "check that file, and the path that --oeis or MTOH_OEIS gives",
            ),
        };
        Failure::new(cause).remedy(format!("{remedy}; docs/local-oeis.md shows how to get the data"))
    })
}
