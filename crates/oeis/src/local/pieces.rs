//! A file cut into the texts of its entries, without the cost of reading them.

use std::io::{self, Read};
use std::ops::ControlFlow;

use super::number;
use crate::entry::Entry;
use crate::error::ReadError;
use crate::for_each_line;

/// The longest line, and the longest text that is held while no entry ends.
const MAX_BYTES: usize = 32 << 20;

/// One entry in the internal format, or a whole file in any other form.
pub struct Piece {
    pub text: String,
    /// The line of the file on which it starts.
    pub first_line: u64,
    pub is_whole_file: bool,
}

impl Piece {
    /// The numbers of its entries.
    pub fn numbers(&self) -> Vec<u32> {
        if let Some(number) = self.text.lines().find_map(|line| heading(line)?.1) {
            return vec![number];
        }
        let entries = Entry::is_entry(&self.text).then(|| self.entries().ok()).flatten();
        entries.iter().flatten().filter_map(|entry| number(entry.id()?)).collect()
    }

    /// Its entries, with the lines numbered as in the file.
    pub fn entries(&self) -> Result<Vec<Entry>, ReadError> {
        let above = self.first_line - 1;
        match Entry::parse_all(&self.text) {
            Ok(entries) => Ok(entries.into_iter().map(|entry| entry.below(above)).collect()),
            Err(error) => Err(ReadError { line: error.line.map(|line| line + above), ..error }),
        }
    }
}

/// Hands `take` each piece of `file`, plain or gzip. Of a file that breaks off, the last piece is left out.
pub fn for_each_piece(file: impl Read, mut take: impl FnMut(&Piece) -> io::Result<()>) -> io::Result<()> {
    let mut piece = Piece { text: String::new(), first_line: 1, is_whole_file: true };
    let (mut count, mut current, mut outcome) = (0, None, Ok(()));
    let read = for_each_line(file, MAX_BYTES, |line| {
        count += 1;
        let heading = heading(line);
        let starts_another = match (current, heading) {
            (Some(_), Some(('I', _))) => true,
            (Some((_, Some(own))), Some((_, Some(other)))) => own != other,
            _ => false,
        };
        if starts_another {
            piece.is_whole_file = false;
            outcome = take(&piece);
            piece.text.clear();
            piece.first_line = count;
        }
        current = heading.or(current);
        piece.text.extend([line, "\n"]);
        let is_other_file = line.contains('\0') && current.is_none() || piece.text.len() > MAX_BYTES;
        if is_other_file || outcome.is_err() {
            piece.text.clear();
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    });
    outcome.and(read)?;
    if Entry::is_entry(&piece.text) { take(&piece) } else { Ok(()) }
}

/// The tag of a `%I` or a `%S` line, which can start an entry, and the number of its A-number.
fn heading(line: &str) -> Option<(char, Option<u32>)> {
    let mut words = line.trim_start_matches(['\u{feff}', ' ', '\t']).strip_prefix('%')?.split_whitespace();
    let tag = words.next()?.parse().ok().filter(|tag| ['I', 'S'].contains(tag))?;
    Some((tag, words.next().and_then(number)))
}
