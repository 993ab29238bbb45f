//! A copy of the OEIS, or of a part of it, on the user's own disk.

mod cache;
mod index;
mod pieces;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::a_number;
use crate::entry::{Entry, Library};
use crate::error::ReadError;
use cache::Cache;
use index::Index;

/// The entries in a clone of oeis/oeisdata, in any folder of entry files, or in one file of entries.
///
/// In a clone an A-number says where its file is. All other files are read once, at the first look-up.
pub struct LocalOeis {
    path: PathBuf,
    index: OnceLock<Index>,
    cache: Mutex<Cache>,
}

/// Why a local OEIS gives no entry for an A-number.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LookUpError {
    /// No file has it.
    #[error("there is no such entry")]
    Missing,
    /// This file or folder, which may have it, cannot be read to its end, for this cause.
    #[error("cannot read {}: {}", .0.display(), .1)]
    File(PathBuf, String),
    /// This file has it, with a fault.
    #[error("{}, {}", .0.display(), .1)]
    Entry(PathBuf, ReadError),
}

impl LocalOeis {
    /// The copy at `path`. Nothing is read before the first look-up.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), index: OnceLock::new(), cache: Mutex::default() }
    }

    /// The folder or the file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether there has been a look-up, and the file at `path` is one that entries come from.
    pub fn draws_on(&self, path: &Path) -> bool {
        self.index.get().is_some_and(|index| index.draws_on(path))
    }

    /// The entry `id`, whose lines are numbered as in its file. Of several copies it is the fullest.
    pub fn find(&self, id: &str) -> Result<Arc<Entry>, LookUpError> {
        let number = a_number::parse(id).ok_or(LookUpError::Missing)?;
        let cache = || self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(entry) = cache().get(number) {
            return Ok(entry);
        }
        let index = self.index.get_or_init(|| Index::of(&self.path));
        let (copies, faults): (Vec<_>, Vec<_>) = index.copies(number).partition(Result::is_ok);
        let fullest =
            copies.into_iter().flatten().rev().max_by_key(|entry| (entry.size(), entry.terms().len()));
        let Some(entry) = fullest.map(Arc::new) else {
            let fault = faults.into_iter().find_map(Result::err).or_else(|| index.fault().cloned());
            return Err(fault.unwrap_or(LookUpError::Missing));
        };
        cache().insert(number, entry.clone());
        Ok(entry)
    }
}

impl Library for LocalOeis {
    fn entry(&self, id: &str) -> Option<Arc<Entry>> {
        self.find(id).ok()
    }
}
