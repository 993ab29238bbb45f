//! Arguments that may be text, a file or `-`, and the SEQ that such text defines.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::failure::Failure;

/// The most bytes read as one text. Larger inputs are streamed through [`open`].
const MAX_TEXT_BYTES: u64 = 64 << 20;

/// Text from the user, and where it came from.
pub struct Source {
    /// A file's name, "standard input" or "the argument".
    pub origin: String,
    pub text: String,
}

/// Whether `argument` means a file or standard input rather than inline text.
pub fn is_file(argument: &str) -> bool {
    const EXTENSIONS: [&str; 9] = ["txt", "csv", "tsv", "seq", "def", "mtoh", "gz", "dat", "json"];
    let path = Path::new(argument);
    let named_like_a_file =
        path.extension().is_some_and(|end| EXTENSIONS.iter().any(|known| end.eq_ignore_ascii_case(known)))
            || ["/", "./", "../", "~/"].iter().any(|start| argument.starts_with(start));
    argument == "-" || named_like_a_file || (path.exists() && !path.is_dir())
}

/// How messages name the file `argument`.
pub fn origin(argument: &str) -> &str {
    if argument == "-" { "standard input" } else { argument }
}

/// Opens a file, or standard input for `-`.
pub fn open(argument: &str) -> Result<Box<dyn Read + Send>, Failure> {
    if argument == "-" {
        return Ok(Box::new(io::stdin()));
    }
    if Path::new(argument).is_dir() {
        return Err(Failure::new(format!("{argument} is a folder")).remedy("name a file in it"));
    }
    Ok(Box::new(File::open(argument).map_err(|error| unreadable(argument, &error))?))
}

fn unreadable(argument: &str, error: &io::Error) -> Failure {
    Failure::new(format!("cannot read {}: {error}", origin(argument)))
        .remedy("check the file's name and permissions")
}

impl Source {
    /// The file that `argument` names, standard input for `-`, or else the argument itself.
    pub fn read(argument: &str) -> Result<Self, Failure> {
        if is_file(argument) {
            return Self::read_file(argument);
        }
        Ok(Self { origin: "the argument".into(), text: argument.into() })
    }

    /// A file, or standard input for `-`, in any common encoding.
    pub fn read_file(argument: &str) -> Result<Self, Failure> {
        let mut bytes = Vec::new();
        open(argument)?
            .take(MAX_TEXT_BYTES + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(argument, &error))?;
        if bytes.len() as u64 > MAX_TEXT_BYTES {
            let cause = format!("{} is past the limit of {} MiB", origin(argument), MAX_TEXT_BYTES >> 20);
            return Err(
                Failure::new(cause).remedy("check that it is the file you meant, or give a part of it")
            );
        }
        Ok(Self { origin: origin(argument).into(), text: String::from_utf8_lossy(&bytes).into() })
    }

    /// The failure for an error in this text, pointing at its place.
    pub fn failure(&self, error: mtoh_recurrence::Error) -> Failure {
        match &error {
            mtoh_recurrence::Error::Notation(fault) => {
                let span = fault.span.clone();
                Failure::from(error).at(&self.origin, &self.text, span)
            }
            _ => error.into(),
        }
    }
}
