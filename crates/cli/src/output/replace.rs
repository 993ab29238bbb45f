//! Replacing a file whole or not at all, leaving nothing behind on a failure or a signal.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::buffered;
use crate::failure::Failure;

/// The latest temporary file, for the signal handler to remove.
static UNFINISHED: Mutex<Option<PathBuf>> = Mutex::new(None);

fn unfinished() -> MutexGuard<'static, Option<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Lets `write` fill a temporary file beside `path`, and renames that to `path` if all went well.
pub fn replace_file<T>(
    path: &Path,
    write: impl FnOnce(&mut (dyn Write + Send)) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let name = path.display().to_string();
    let failure = |error: io::Error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
            kind => kind.to_string(),
        };
        Failure::new(format!("cannot write {name}: {cause}"))
            .remedy("name a file in a folder that exists and that you may write to")
    };
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe cannot be replaced, only written to.
        return buffered(File::options().write(true).open(path).map_err(failure)?, &name, write);
    }
    // Through a symbolic link, replace the file and keep the link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));

    #[cfg(unix)]
    clean_up_on_signals().map_err(failure)?;
    let temporary = {
        // Held across the creation, so that no signal falls between it and the record.
        let mut record = unfinished();
        let create = |path: &Path| File::create_new(path);
        let temporary = tempfile::Builder::new().prefix(".mtoh-").make_in(folder, create).map_err(failure)?;
        *record = Some(temporary.path().to_owned());
        temporary
    };
    if let Some(metadata) = existing {
        temporary.as_file().set_permissions(metadata.permissions()).map_err(failure)?;
    }
    let result = buffered(temporary.as_file(), &name, write)?;
    temporary.persist(&target).map_err(|error| failure(error.error))?;
    Ok(result)
}

#[cfg(unix)]
fn clean_up_on_signals() -> io::Result<()> {
    use std::io::IsTerminal;
    use std::sync::atomic::{AtomicBool, Ordering};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

    static INSTALLED: AtomicBool = AtomicBool::new(false);
    if INSTALLED.swap(true, Ordering::Relaxed) {
        return Ok(());
    }
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ])?;
    // Under nohup, which takes stderr off the terminal, a hang-up must stay ignored.
    if io::stderr().is_terminal() {
        signals.add_signal(SIGHUP)?;
    }
    std::thread::spawn(move || {
        // Caught and dropped, SIGXFSZ becomes an ordinary write error.
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            let record = unfinished();
            if let Some(path) = record.as_ref() {
                let _ = fs::remove_file(path);
            }
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    Ok(())
}
