//! Arguments that are text, a file or an entry of the local OEIS.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mtoh_engine::{AnySequence, Error, Input, MAX_TEXT_BYTES};
use mtoh_oeis::LookUpError;
use mtoh_oeis::entry::Entry;
use pyo3::prelude::*;

use crate::failure::{Class, Failure, Result};
use crate::worker::Context;

/// How messages name text that was given directly.
pub const INLINE: &str = "the argument";

/// What a user gave: a `str`, which may name a file, or a path. Text in a tuple never names a file.
#[derive(FromPyObject)]
pub enum Source {
    Argument(String),
    Text((String,)),
    Path(PathBuf),
}

/// A text, and how messages name where it came from.
pub struct Text {
    pub origin: String,
    pub text: String,
}

impl Source {
    /// The file that it means, or else the text itself.
    pub fn file(self) -> Result<PathBuf, String> {
        match self {
            Self::Argument(name) if mtoh_engine::names_a_file(&name) && !mtoh_engine::is_built_in(&name) => {
                Ok(name.into())
            }
            Self::Argument(text) | Self::Text((text,)) => Err(text),
            Self::Path(path) => Ok(path),
        }
    }

    pub fn read(self) -> Result<Text> {
        match self.file() {
            Ok(path) => read(&path, open(&path)?),
            Err(text) => Ok(Text { origin: INLINE.into(), text }),
        }
    }
}

pub fn open(path: &Path) -> Result<Input<'static>> {
    File::open(path)
        .map(|file| Input::new(file, None))
        .map_err(|error| Failure::unreadable(path.display(), &error))
}

/// All the text of `file`, which was opened at `path`.
pub fn read(path: &Path, file: Input) -> Result<Text> {
    let origin = path.display().to_string();
    match file.text(MAX_TEXT_BYTES).map_err(|error| Failure::unreadable(&origin, &error))? {
        Some(text) => Ok(Text { origin, text }),
        None => {
            Err(Failure::past_limit(format!("{origin} is past the limit of {} MiB", MAX_TEXT_BYTES >> 20))
                .remedy("check that it is the file you meant, or give a part of it"))
        }
    }
}

impl Text {
    pub fn sequence(&self, context: &Context, name: Option<&str>) -> Result<AnySequence> {
        context.engine.sequence(&self.text, name).map_err(|error| self.failure(context, error))
    }

    /// The failure for an error in this text, pointing at its place.
    pub fn failure(&self, context: &Context, error: Error) -> Failure {
        let Error::Sequence(mtoh_recurrence::Error::Notation(fault)) = &error else { return error.into() };
        let fault = fault.clone();
        let missing = error.unknown_a_number().and_then(|id| context.entry(&id).err());
        missing.unwrap_or_else(|| error.into()).at(&self.origin, &self.text, &fault)
    }
}

impl Context<'_> {
    /// The entry of the local OEIS with the A-number `id`.
    pub fn entry(&self, id: &str) -> Result<Arc<Entry>> {
        let failure = |cause: String, remedy: &str| {
            Failure::new(Class::Other, cause)
                .remedy(format!("{remedy}; docs/local-oeis.md shows how to get the data"))
        };
        let Some(oeis) = self.oeis else {
            let cause = format!("{id} needs a local OEIS, since mtoh works offline");
            return Err(failure(cause, "give a copy of the OEIS with oeis= or MTOH_OEIS"));
        };
        oeis.find(id).map_err(|error| match &error {
            LookUpError::Missing => failure(
                format!("{id} is not in the local OEIS {}", oeis.path().display()),
                "check the number, or update the copy",
            ),
            LookUpError::Entry(_, fault) => {
                failure(format!("{id} cannot be read in the local OEIS: {error}"), &fault.remedy)
            }
            _ => failure(
                format!("{id} is not found in the local OEIS: {error}"),
                "check that file, and the path that oeis= or MTOH_OEIS gives",
            ),
        })
    }
}
