//! The OEIS's `stripped` file: one sequence a line, as `A000045 ,0,1,1,2,`.
//!
//! ```
//! let file = "# A comment\nA000045 ,0,1,1,2,\nA000079 ,1,two,\n";
//! let rows: Vec<_> = mtoh_oeis::stripped::Rows::new(file.as_bytes())?.collect::<Result<_, _>>()?;
//! assert_eq!((rows[0].line(), rows[0].id()), (2, "A000045"));
//! assert_eq!(rows[0].terms()?, ["0", "1", "1", "2"]);
//! assert!(rows[1].terms().is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::io::{self, Read};

use crate::encoding::{decode_line, excerpt, plain_characters};
use crate::lines::{Ending, Lines};

/// The longest line that is read; the OEIS's own have a few hundred bytes.
const LINE_LIMIT: usize = 1 << 20;
const ID_LIMIT: usize = 200;

/// The rows of a stream, plain or gzip, UTF-8 or UTF-16, without its comments and empty lines.
///
/// Memory is that of one line. Only a failure to read is an error of the iterator, and ends it; a
/// malformed line is a [`Row`] whose [`terms`](Row::terms) say what is wrong.
pub struct Rows<R> {
    lines: Lines<R>,
    failed: bool,
}

impl<R: Read> Rows<R> {
    /// Starts reading. `source` needs no buffer of its own.
    pub fn new(source: R) -> io::Result<Self> {
        Ok(Rows { lines: Lines::new(source, LINE_LIMIT)?, failed: false })
    }
}

impl<R: Read> Iterator for Rows<R> {
    type Item = io::Result<Row>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.failed {
            let line = match self.lines.next_line() {
                Ok(line) => line?,
                Err(error) => {
                    self.failed = true;
                    return Some(Err(error));
                }
            };
            let decoded = decode_line(line.bytes);
            let plain = plain_characters(&decoded);
            let text = plain.trim_matches(|c: char| is_padding(c) || is_separator(c) || c == '\u{1a}');
            if !text.is_empty() && !text.starts_with('#') {
                let too_long = line.ending == Ending::TooLong;
                return Some(Ok(Row { line: line.number, text: text.to_owned(), too_long }));
            }
        }
        None
    }
}

/// One line. Its terms are split only on request, which can be on another thread.
#[derive(Clone, Debug)]
pub struct Row {
    line: u64,
    text: String,
    too_long: bool,
}

/// Why a line has no usable terms.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BadRow {
    /// The line is over the limit.
    #[error("the line is longer than {LINE_LIMIT} bytes; give so long a sequence in a file of its own")]
    TooLong,
    /// The line starts with a term.
    #[error("the line starts with a number; put a name first, as in `A000045 ,0,1,1,2,`")]
    NoName,
    /// Nothing follows the name.
    #[error("the line has no terms; write it as in `A000045 ,0,1,1,2,`")]
    NoTerms,
    /// Two separators have nothing between them.
    #[error("term {0} is missing: two separators have nothing between them")]
    Missing(usize),
    /// The term at this position, counted from 1, is not written as an integer.
    #[error("term {0}, `{1}`, is not an integer written out in full")]
    NotAnInteger(usize, String),
}

impl Row {
    /// The number of the line in the file, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The length of the line in bytes, for callers that batch rows by size.
    pub fn size(&self) -> usize {
        self.text.len()
    }

    /// The first word of the line: an A-number, or any other name.
    pub fn id(&self) -> &str {
        let name = self.split().0;
        &name[..name.floor_char_boundary(ID_LIMIT)]
    }

    /// The terms, each an optional `-` and ASCII digits without leading zeros.
    pub fn terms(&self) -> Result<Vec<&str>, BadRow> {
        let (name, rest) = self.split();
        let rest = rest.trim_end_matches("...").trim_matches(|c| is_padding(c) || is_separator(c));
        if self.too_long {
            return Err(BadRow::TooLong);
        } else if is_strict_integer(name.as_bytes()) {
            return Err(BadRow::NoName);
        } else if rest.is_empty() {
            return Err(BadRow::NoTerms);
        }
        let separator = [',', ';', '\t'].into_iter().find(|&c| rest.contains(c)).unwrap_or(' ');
        let mut terms = Vec::with_capacity(rest.len() / 2 + 1);
        let mut start = 0;
        for end in memchr::memchr_iter(separator as u8, rest.as_bytes()).chain([rest.len()]) {
            let mut term = &rest[start..end];
            start = end + 1;
            if !is_strict_integer(term.as_bytes()) {
                term = term.trim_matches(is_padding);
                term = term.strip_prefix('+').filter(|digits| !digits.starts_with('-')).unwrap_or(term);
                if term.is_empty() && separator == ' ' {
                    continue;
                } else if term.is_empty() {
                    return Err(BadRow::Missing(terms.len() + 1));
                } else if !is_strict_integer(term.as_bytes()) {
                    return Err(BadRow::NotAnInteger(terms.len() + 1, excerpt(term)));
                }
            }
            terms.push(term);
        }
        Ok(terms)
    }

    fn split(&self) -> (&str, &str) {
        self.text.split_once(|c| is_padding(c) || is_separator(c) || c == ':').unwrap_or((&self.text, ""))
    }
}

fn is_separator(character: char) -> bool {
    character == ',' || character == ';'
}

fn is_padding(character: char) -> bool {
    character.is_whitespace() || character == '"'
}

/// An integer as the OEIS writes it: no plus sign, no leading zero, no `-0`.
pub(crate) fn is_strict_integer(text: &[u8]) -> bool {
    match text {
        [b'0'] => true,
        [b'-', b'1'..=b'9', rest @ ..] | [b'1'..=b'9', rest @ ..] => {
            // No early exit, so that the loop is vectorised: b-files have gigabytes of digits.
            rest.iter().fold(true, |all, byte| all & byte.is_ascii_digit())
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    fn read(bytes: &[u8]) -> Vec<(String, Result<String, BadRow>)> {
        let rows = Rows::new(bytes).unwrap().map(Result::unwrap);
        rows.map(|row| (row.id().to_owned(), row.terms().map(|terms| terms.join(" ")))).collect()
    }

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    }

    #[test]
    fn every_saved_form_gives_the_same_rows() {
        let text = "# Terms\nA000001 ,0,-1,20,\n\nA000002 ,7,\n";
        let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [
            text.as_bytes().to_vec(),
            gzip(text.as_bytes()),
            [gzip(&text.as_bytes()[..12]), gzip(&text.as_bytes()[12..])].concat(),
            gzip(&utf16),
            utf16,
            format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
            text.replace(',', "\t").into_bytes(),
            text.replace(',', "; ").replace('-', "−").into_bytes(),
            b"# caf\xE9\n\"A000001\",\"0\",\"-1\",\"+20\",...\n,,,\nA000002: 7".to_vec(),
        ] {
            let expected = [("A000001".into(), Ok("0 -1 20".into())), ("A000002".into(), Ok("7".into()))];
            assert_eq!(read(&bytes), expected, "{}", String::from_utf8_lossy(&bytes));
        }
    }

    #[test]
    fn a_bad_line_spoils_only_itself() {
        let long = "1,".repeat(LINE_LIMIT);
        let rows = read(format!("A1 ,1,,2,\nA2\n1,2,3\nA4 ,1,093,\nA5 ,{long}\nA6 ,5,\n").as_bytes());
        let results: Vec<_> = rows.into_iter().map(|row| row.1).collect();
        assert_eq!(
            results,
            [
                Err(BadRow::Missing(2)),
                Err(BadRow::NoTerms),
                Err(BadRow::NoName),
                Err(BadRow::NotAnInteger(2, "093".into())),
                Err(BadRow::TooLong),
                Ok("5".into()),
            ]
        );
    }

    #[test]
    fn a_cut_off_archive_is_an_error() {
        let archive = gzip("A000001 ,1,2,3,\n".repeat(10_000).as_bytes());
        let rows = Rows::new(&archive[..archive.len() - 20]).unwrap();
        assert!(rows.last().unwrap().is_err());
    }
}
