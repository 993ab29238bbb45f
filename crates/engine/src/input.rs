//! A stream of a user's bytes, of any length.

use std::io::{self, Cursor, Read};
use std::ops::ControlFlow;
use std::path::Path;

use mtoh_recurrence::catalogue;

use crate::{Engine, Error, Progress, Stage};

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

/// The most bytes that are read as one text. Larger inputs are streamed.
pub const MAX_TEXT_BYTES: u64 = 64 << 20;

/// Whether a user's `argument` means a file rather than the text itself.
pub fn names_a_file(argument: &str) -> bool {
    const EXTENSIONS: [&str; 9] = ["txt", "csv", "tsv", "seq", "def", "mtoh", "gz", "dat", "json"];
    let path = Path::new(argument);
    let named_like_a_file =
        path.extension().is_some_and(|end| EXTENSIONS.iter().any(|known| end.eq_ignore_ascii_case(known)))
            || ["/", "./", "../", "~/"].iter().any(|start| argument.starts_with(start));
    named_like_a_file || (path.exists() && !path.is_dir())
}

/// Whether `argument` is a name from the catalogue. A stray file called S606 must not change what that means.
pub fn is_built_in(argument: &str) -> bool {
    catalogue::find(argument).or_else(|| catalogue::find_oeis(argument)).is_some()
}

/// A file or another stream, plain or gzip, in any common encoding. It is read only once.
pub struct Input<'a> {
    reader: Box<dyn Read + Send + 'a>,
    size: Option<u64>,
}

impl<'a> Input<'a> {
    /// Progress is reported only if the `size` in bytes is known.
    pub fn new(reader: impl Read + Send + 'a, size: Option<u64>) -> Self {
        Self { reader: Box::new(reader), size: size.filter(|size| *size > 0) }
    }

    /// All the text, or `None` if it is over `limit` bytes.
    pub fn text(self, limit: u64) -> io::Result<Option<String>> {
        let mut bytes = Vec::new();
        self.reader.take(limit + 1).read_to_end(&mut bytes)?;
        if bytes.starts_with(GZIP_MAGIC) && bytes.len() as u64 <= limit {
            let mut unzipped = Vec::new();
            mtoh_oeis::for_each_line(&bytes[..], limit as usize, |line| {
                unzipped.extend(line.bytes().chain([b'\n']));
                if unzipped.len() as u64 > limit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })?;
            bytes = unzipped;
        }
        Ok((bytes.len() as u64 <= limit).then(|| mtoh_oeis::decode(&bytes)))
    }

    /// The whole stream again, given the bytes that have been read from it.
    pub(crate) fn rewound(self, start: Vec<u8>) -> Self {
        Self::new(Cursor::new(start).chain(self.reader), self.size)
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer)
    }
}

/// Reports how much has been read, and fails once the request is cancelled.
pub(crate) struct WatchedInput<'a> {
    input: Input<'a>,
    progress: &'a dyn Progress,
    stage: Stage,
    read: u64,
}

impl Read for WatchedInput<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.progress.is_cancelled() {
            return Err(io::Error::other(Error::Cancelled));
        }
        let count = self.input.read(buffer)?;
        self.read += count as u64;
        if let Some(size) = self.input.size {
            self.progress.report(self.stage, self.read as f64 / size as f64);
        }
        Ok(count)
    }
}

impl Engine<'_> {
    pub(crate) fn watch_input<'a>(&'a self, stage: Stage, input: Input<'a>) -> WatchedInput<'a> {
        WatchedInput { input, progress: self.progress, stage, read: 0 }
    }

    /// The error for a [`WatchedInput`] that failed.
    pub(crate) fn read_error(&self, error: io::Error) -> Error {
        self.checkpoint().err().unwrap_or(Error::Read(error))
    }
}
