//! The files that this command has read, which `-o` must not replace.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

static OPENED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Remembers that the file at `path` is being read.
pub fn record(path: &Path) {
    OPENED.lock().unwrap_or_else(PoisonError::into_inner).extend(path.canonicalize());
}

/// Whether `path` is a file that this command has read, under any name.
pub fn contains(path: &Path) -> bool {
    let opened = OPENED.lock().unwrap_or_else(PoisonError::into_inner);
    let is_opened = |file| opened.iter().any(|read| identity(read).as_ref() == Some(&file));
    path.is_file() && (identity(path).is_some_and(is_opened) || crate::local_oeis::draws_on(path))
}

/// What all the names of a file share, its hard links too.
fn identity(path: &Path) -> Option<impl Eq + use<>> {
    #[cfg(unix)]
    return {
        use std::os::unix::fs::MetadataExt;
        path.metadata().ok().map(|metadata| (metadata.dev(), metadata.ino()))
    };
    #[cfg(not(unix))]
    path.canonicalize().ok()
}
