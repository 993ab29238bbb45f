//! A b-file's terms in memory, for others to be compared with.

use std::io::{self, Read, Write};
use std::ops::Range;

use super::{CheckError, check};
use crate::error::ReadError;
use crate::source::{Cost, NextTerm, TermSource};

/// The most that is held.
const MAX_BYTES: usize = 512 << 20;

/// The terms of a b-file whose faults, if any, are only in its form.
#[derive(Clone, Debug)]
pub struct Held {
    offset: i64,
    text: Vec<u8>,
    /// Where each term stands in the text.
    terms: Vec<Range<u32>>,
}

impl Held {
    /// Reads a b-file, plain or gzip. A term or an index that is in doubt is an error.
    pub fn read(source: impl Read) -> Result<Held, CheckError> {
        let mut text = Bounded(Vec::new());
        let report = check(source, None, Some(&mut text)).map_err(|error| match error {
            CheckError::Write(error) => ReadError::new(None, error.to_string(), "use a part of it").into(),
            other => other,
        })?;
        if let Some(fault) =
            report.findings.iter().find(|one| !one.kind.is_fixable() && !one.kind.is_warning())
        {
            let remedy = "correct this b-file before comparing with it";
            return Err(ReadError::new(fault.line, &fault.message, remedy).into());
        }
        let (first, last) = report.indices.ok_or_else(ReadError::no_terms)?;
        let (text, mut terms, mut start) = (text.0, Vec::new(), 0);
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            let space = memchr::memchr(b' ', line).filter(|_| line[0] != b'#');
            terms.extend(space.map(|space| (start + space + 1) as u32..(start + line.len() - 1) as u32));
            start += line.len();
        }
        if last < first {
            terms.reverse();
        }
        Ok(Held { offset: first.min(last), text, terms })
    }

    fn term(&self, index: i64) -> Option<&[u8]> {
        let place = self.terms.get(usize::try_from(index.checked_sub(self.offset)?).ok()?)?;
        Some(&self.text[place.start as usize..place.end as usize])
    }
}

impl TermSource for Held {
    fn offset(&self) -> i64 {
        self.offset
    }

    fn last(&self) -> Option<i64> {
        Some(self.offset + (self.terms.len() as i64 - 1))
    }

    fn cost(&self, index: i64) -> Option<Cost> {
        self.term(index).map(|_| Cost { digits: 0.0, memory: 0.0 })
    }

    fn terms_from(&self, index: i64) -> Option<NextTerm<'_>> {
        let mut indices = index..;
        Some(Box::new(move |text| {
            let index = indices.next()?;
            text.extend(self.term(index)?);
            Some(index)
        }))
    }
}

struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MAX_BYTES {
            let cause = format!("the b-file to compare with is past the limit of {} MiB", MAX_BYTES >> 20);
            return Err(io::Error::other(cause));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
