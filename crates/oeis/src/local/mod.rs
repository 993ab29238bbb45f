//! A copy of the OEIS, or of a part of it, on the user's own disk.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use crate::entry::{Entry, Library};

/// `text` as the OEIS writes an A-number, if it is an A or an a and six digits.
///
/// ```
/// assert_eq!(mtoh_oeis::a_number("a000045").as_deref(), Some("A000045"));
/// assert_eq!(mtoh_oeis::a_number("A00045"), None); // A digit is lost, and nothing says which.
/// ```
pub fn a_number(text: &str) -> Option<String> {
    let digits = text.strip_prefix(['A', 'a'])?;
    (digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_digit())).then(|| format!("A{digits}"))
}

/// The entries in a folder of entry files, or in one such file.
pub struct LocalOeis {
    texts: HashMap<String, String>,
}

impl LocalOeis {
    /// Opens the folder or the file at `path`.
    pub fn open(path: &Path) -> io::Result<Self> {
        let files = match path.is_dir() {
            true => fs::read_dir(path)?.map(|file| Ok(file?.path())).collect::<io::Result<_>>()?,
            false => vec![path.to_owned()],
        };
        let mut texts: HashMap<String, String> = HashMap::new();
        for file in files {
            crate::for_each_line(File::open(file)?, 1 << 20, |line| {
                if let Some(id) = line.get(3..10).filter(|_| line.starts_with('%')) {
                    texts.entry(id.to_owned()).or_default().extend([line, "\n"]);
                }
                ControlFlow::Continue(())
            })?;
        }
        Ok(Self { texts })
    }
}

impl Library for LocalOeis {
    fn entry(&self, id: &str) -> Option<Arc<Entry>> {
        Entry::parse_all(self.texts.get(id)?).ok()?.pop().map(Arc::new)
    }
}
