//! Lines of a stream of any size, one in memory at a time: plain or gzip, UTF-8 or UTF-16.

use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};
use std::ops::ControlFlow;

use encoding_rs::UTF_8;
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};
use flate2::read::MultiGzDecoder;

use crate::encoding::{decode_line, sniff};

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
const BUFFER_BYTES: usize = 1 << 16;

/// What had to be undone to get at the text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wrapping {
    pub gzip: bool,
    pub utf16: bool,
    pub byte_order_mark: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    LineFeed,
    /// CR LF, or CR alone.
    CarriageReturn,
    EndOfFile,
    /// The line is over the limit, and only its start was kept.
    TooLong,
}

#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    /// Counted from 1.
    pub number: u64,
    pub bytes: &'a [u8],
    pub ending: Ending,
}

/// A stream whose first bytes were read to identify it, and put back.
type Peeked<R> = Chain<Cursor<Vec<u8>>, R>;
type Unzipped<R> = Layer<Peeked<R>, MultiGzDecoder<Peeked<R>>>;
type Utf8<R> = Layer<Peeked<R>, DecodeReaderBytes<Peeked<R>, Vec<u8>>>;

/// A stream with or without a decoder; unlike `dyn Read` it is `Send` exactly if its source is.
enum Layer<Bare, Decoded> {
    Bare(Bare),
    Decoded(Box<Decoded>),
}

impl<Bare: Read, Decoded: Read> Read for Layer<Bare, Decoded> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Layer::Bare(reader) => reader.read(buffer),
            Layer::Decoded(reader) => reader.read(buffer),
        }
    }
}

fn read_start(reader: &mut impl Read, length: u64) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    reader.take(length).read_to_end(&mut start)?;
    Ok(start)
}

pub(crate) struct Lines<R> {
    reader: BufReader<Utf8<Unzipped<R>>>,
    wrapping: Wrapping,
    limit: usize,
    line: Vec<u8>,
    number: u64,
    last_ending: Ending,
}

impl<R: Read> Lines<R> {
    /// Keeps at most `limit` bytes of a line.
    pub fn new(mut source: R, limit: usize) -> io::Result<Self> {
        let start = read_start(&mut source, GZIP_MAGIC.len() as u64)?;
        let gzip = start == GZIP_MAGIC;
        let source = Cursor::new(start).chain(source);
        let mut unzipped =
            if gzip { Layer::Decoded(Box::new(MultiGzDecoder::new(source))) } else { Layer::Bare(source) };

        let start = read_start(&mut unzipped, 64)?;
        let (encoding, mark) = sniff(&start);
        let unmarked = Cursor::new(start[mark..].to_vec()).chain(unzipped);
        let utf16 = encoding != UTF_8;
        let text = if utf16 {
            Layer::Decoded(Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(unmarked)))
        } else {
            Layer::Bare(unmarked)
        };
        Ok(Lines {
            reader: BufReader::with_capacity(BUFFER_BYTES, text),
            wrapping: Wrapping { gzip, utf16, byte_order_mark: mark > 0 },
            limit,
            line: Vec::new(),
            number: 0,
            last_ending: Ending::LineFeed,
        })
    }

    pub fn wrapping(&self) -> Wrapping {
        self.wrapping
    }

    pub fn next_line(&mut self) -> io::Result<Option<Line<'_>>> {
        // The rest of a long line is skipped only now, so a caller who gives up on it does not wait.
        while self.last_ending == Ending::TooLong {
            self.last_ending = self.fill_line()?;
        }
        self.last_ending = self.fill_line()?;
        if self.last_ending == Ending::EndOfFile && self.line.is_empty() {
            return Ok(None);
        }
        self.number += 1;
        Ok(Some(Line { number: self.number, bytes: &self.line, ending: self.last_ending }))
    }

    fn fill_line(&mut self) -> io::Result<Ending> {
        self.line.clear();
        loop {
            let available = self.reader.fill_buf()?;
            if available.is_empty() {
                return Ok(Ending::EndOfFile);
            }
            let end = memchr::memchr2(b'\n', b'\r', available);
            let wanted = end.unwrap_or(available.len());
            let taken = wanted.min(self.limit - self.line.len());
            self.line.extend_from_slice(&available[..taken]);
            self.reader.consume(taken);
            if taken < wanted {
                return Ok(Ending::TooLong);
            }
            if end.is_some() {
                if self.skip(b'\n')? {
                    return Ok(Ending::LineFeed);
                }
                while self.skip(b'\r')? {}
                self.skip(b'\n')?;
                return Ok(Ending::CarriageReturn);
            }
        }
    }

    fn skip(&mut self, byte: u8) -> io::Result<bool> {
        let found = self.reader.fill_buf()?.first() == Some(&byte);
        self.reader.consume(usize::from(found));
        Ok(found)
    }
}

/// The bytes of a stream, unzipped, in UTF-8 if they were in UTF-16, and without a byte-order mark.
pub fn text_stream(source: impl Read) -> io::Result<impl Read> {
    Ok(Lines::new(source, 0)?.reader)
}

/// Shows `visit` each line of a stream, plain or gzip, in any encoding that [`decode`](crate::decode)
/// takes, until it breaks. A line of over `limit` bytes is an error.
pub fn for_each_line(
    source: impl Read,
    limit: usize,
    mut visit: impl FnMut(&str) -> ControlFlow<()>,
) -> io::Result<()> {
    let mut lines = Lines::new(source, limit)?;
    while let Some(line) = lines.next_line()? {
        if line.ending == Ending::TooLong {
            let cause = format!("line {} is longer than the limit of {limit} bytes", line.number);
            return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
        }
        if visit(&decode_line(line.bytes)).is_break() {
            break;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_all(bytes: &[u8], limit: usize) -> Vec<(String, Ending)> {
        let mut lines = Lines::new(bytes, limit).unwrap();
        let mut all = Vec::new();
        while let Some(line) = lines.next_line().unwrap() {
            assert_eq!(line.number as usize, all.len() + 1);
            all.push((String::from_utf8(line.bytes.to_vec()).unwrap(), line.ending));
        }
        all
    }

    #[test]
    fn each_line_knows_its_ending() {
        let expected = [
            ("a", Ending::LineFeed),
            ("b", Ending::CarriageReturn),
            ("", Ending::CarriageReturn),
            ("c", Ending::CarriageReturn),
            ("1234", Ending::TooLong),
            ("1234", Ending::LineFeed),
            ("e", Ending::EndOfFile),
        ];
        let expected = expected.map(|(text, ending)| (text.to_string(), ending));
        assert_eq!(read_all(b"a\nb\r\n\r\nc\r1234567890123\n1234\ne", 4), expected);
    }

    #[test]
    fn a_line_may_span_buffers() {
        let long = "7".repeat(BUFFER_BYTES - 1);
        let lines = read_all(format!("{long}\r\n{long}{long}\n").as_bytes(), usize::MAX);
        assert_eq!(lines, [(long.clone(), Ending::CarriageReturn), (long.repeat(2), Ending::LineFeed)]);
    }
}
