//! A file cut into its entries, each as text in the internal format.

use std::io::{self, Cursor, Read};
use std::ops::ControlFlow;

use crate::a_number;
use crate::entry::Entry;
use crate::error::ReadError;
use crate::lines::text_stream;
use crate::{decode, for_each_line};

/// The longest line, and the longest entry.
const MAX_BYTES: usize = 32 << 20;

/// One entry of a file.
pub struct Piece<'a> {
    pub number: u32,
    /// Its text and where that stood, unless it is already known to be faulty.
    pub content: Result<(&'a str, Lines), ReadError>,
}

/// Which lines of a file those of a text are.
pub enum Lines {
    /// They follow one another from this one on.
    From(u64),
    Each(Box<[u64]>),
}

impl Lines {
    /// The entries of `text`, with their lines numbered as in the file.
    pub fn entries(&self, text: &str) -> Result<Vec<Entry>, ReadError> {
        let in_file = |line: u64| match self {
            Self::From(first) => first + line - 1,
            Self::Each(lines) => lines[line as usize - 1],
        };
        match Entry::parse_all(text) {
            Ok(entries) => Ok(entries.into_iter().map(|entry| entry.renumbered(in_file)).collect()),
            Err(error) => Err(ReadError { line: error.line.map(in_file), ..error }),
        }
    }
}

/// Hands `take` each entry of `file`, until it breaks. If the first has no A-number, it gets `named`.
pub fn for_each_piece(
    file: impl Read,
    named: Option<u32>,
    take: impl FnMut(Piece) -> ControlFlow<()>,
) -> io::Result<()> {
    let (mut text, mut start) = (text_stream(file)?, Vec::new());
    text.by_ref().take(Entry::OPENING_BYTES).read_to_end(&mut start)?;
    let opening = decode(&start);
    let whole = Cursor::new(start).chain(text);
    if opening.lines().any(|line| heading(line).is_some()) {
        cut(whole, named, take)
    } else if Entry::is_entry(&opening) {
        convert(whole, named, take)
    } else {
        Ok(())
    }
}

/// Cuts the internal format at its headings, which is far quicker than reading its terms.
fn cut(
    file: impl Read,
    mut named: Option<u32>,
    mut take: impl FnMut(Piece) -> ControlFlow<()>,
) -> io::Result<()> {
    let mut emit = |number: Option<u32>, text: &str, first: u64| match number.or(named.take()) {
        Some(number) => take(Piece { number, content: Ok((text, Lines::From(first))) }),
        None => ControlFlow::Continue(()),
    };
    let (mut text, mut first, mut count, mut flow) = (String::new(), 1, 0, ControlFlow::Continue(()));
    let (mut has_begun, mut own) = (false, None);
    for_each_line(file, MAX_BYTES, |line| {
        count += 1;
        if let Some((tag, number)) = heading(line) {
            if has_begun && (tag == 'I' || own.zip(number).is_some_and(|(own, number)| own != number)) {
                flow = emit(own.take(), &text, first);
                text.clear();
                first = count;
            }
            (has_begun, own) = (true, own.or(number));
        }
        text.extend([line, "\n"]);
        if text.len() > MAX_BYTES { ControlFlow::Break(()) } else { flow }
    })?;
    if text.len() > MAX_BYTES {
        return Err(io::Error::other(format!(
            "the entry on line {first} is past the limit of {} MiB",
            MAX_BYTES >> 20
        )));
    }
    if flow.is_continue() {
        let _ = emit(own, &text, first);
    }
    Ok(())
}

/// Reads any other form. A fault that belongs to no entry, like JSON that breaks off, is one of the file.
fn convert(
    file: impl Read,
    mut named: Option<u32>,
    mut take: impl FnMut(Piece) -> ControlFlow<()>,
) -> io::Result<()> {
    let mut fault = None;
    Entry::for_each(file, |read| {
        let id = read.as_ref().map_or_else(|bad| bad.id.as_deref(), Entry::id);
        match (id.and_then(a_number::parse).or(named.take()), read) {
            (Some(number), Ok(entry)) => {
                let (text, lines) = entry.in_internal_format(&a_number::written(number));
                take(Piece { number, content: Ok((&text, Lines::Each(lines.into()))) })
            }
            (Some(number), Err(bad)) => take(Piece { number, content: Err(bad.error) }),
            (None, read) => {
                fault = read.err().or(fault.take());
                ControlFlow::Continue(())
            }
        }
    })?;
    fault.map_or(Ok(()), |bad| Err(io::Error::other(bad.error)))
}

/// The tag of a `%I` or a `%S` line, which can start an entry, and the number of its A-number.
fn heading(line: &str) -> Option<(char, Option<u32>)> {
    let mut words = line.trim_start_matches(['\u{feff}', ' ', '\t']).strip_prefix('%')?.split_whitespace();
    let tag = words.next()?.parse().ok().filter(|tag| ['I', 'S'].contains(tag))?;
    Some((tag, words.next().and_then(a_number::parse)))
}
