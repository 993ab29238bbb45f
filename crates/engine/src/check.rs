//! Checking a b-file or OEIS entries, and repairing a b-file.

use std::io::{Read, Write};
use std::ops::ControlFlow;

use mtoh_oeis::bfile::{self, CheckError};
use mtoh_oeis::entry::{self, Entry};
use mtoh_oeis::{Finding, TermSource};

use crate::sequence::Class;
use crate::{AnySequence, Engine, Error, Input, Result, Stage};

/// An entry shows itself within this many bytes.
const SNIFFED_BYTES: u64 = 1 << 16;
/// The OEIS's longest entries have a few hundred kB.
const MAX_ENTRY_BYTES: u64 = 16 << 20;

/// What a check found.
#[derive(Clone, Debug)]
pub enum Checked {
    /// The input is a b-file.
    BFile(bfile::Report),
    /// The input is one or more OEIS entries.
    Entries(Vec<entry::Report>),
}

impl Checked {
    /// Whether there are no findings other than warnings.
    pub fn passes(&self) -> bool {
        let only_warn = |findings: &[Finding]| findings.iter().all(|finding| finding.kind.is_warning());
        match self {
            Self::BFile(report) => only_warn(&report.findings),
            Self::Entries(reports) => reports.iter().all(|report| only_warn(&report.findings)),
        }
    }
}

impl Engine<'_> {
    /// Lints a b-file, or checks each entry's formulas against its terms; the content tells which.
    /// The terms are also compared with `against`, which follows its OEIS entry's indexing if it has one.
    pub fn check(&self, input: Input, against: Option<&AnySequence>) -> Result<Checked> {
        let against = against.map(AnySequence::in_oeis_indexing);
        match sniff(input)? {
            (input, true) => self.check_entries(input, against.as_deref()).map(Checked::Entries),
            (input, false) => self.check_bfile(input, against.as_deref(), None).map(Checked::BFile),
        }
    }

    /// Checks a b-file as [`check`](Self::check) does, and writes it to `fixed` in strict form.
    /// Keep that text only if the report [is fixable](bfile::Report::is_fixable).
    pub fn repair(
        &self,
        input: Input,
        against: Option<&AnySequence>,
        fixed: &mut dyn Write,
    ) -> Result<bfile::Report> {
        let (input, false) = sniff(input)? else { return Err(Error::EntryForBFile) };
        self.check_bfile(input, against.map(AnySequence::in_oeis_indexing).as_deref(), Some(fixed))
    }

    pub(crate) fn check_bfile(
        &self,
        input: Input,
        against: Option<&AnySequence>,
        fixed: Option<&mut dyn Write>,
    ) -> Result<bfile::Report> {
        let input = self.watch_input(Stage::Checking, input);
        let explain = |error| match error {
            CheckError::Read(error) => self.read_error(error),
            CheckError::Write(error) => Error::Write(error),
            CheckError::Unusable(error) => error.into(),
            other => Error::Read(std::io::Error::other(other)),
        };
        self.with_source(against, |source| bfile::check_against(input, source, fixed).map_err(explain))
    }

    fn check_entries(&self, input: Input, against: Option<&AnySequence>) -> Result<Vec<entry::Report>> {
        let text = input.text(MAX_ENTRY_BYTES).map_err(Error::Read)?;
        let text = text.ok_or(Error::TooManyEntries { limit_mib: MAX_ENTRY_BYTES >> 20 })?;
        let check = |entry: &Entry| self.with_source(against, |source| self.check_entry(entry, source));
        Entry::parse_all(&text)?.iter().map(check).collect()
    }

    /// Runs `check` with the terms of `against`.
    fn with_source<T>(
        &self,
        against: Option<&AnySequence>,
        check: impl FnOnce(Option<&dyn TermSource>) -> Result<T>,
    ) -> Result<T> {
        match against.map(AnySequence::class) {
            None => check(None),
            Some(Class::Linear(sequence)) => check(Some(sequence)),
            Some(Class::Computable(sequence)) => self.compare_with(sequence, |source| check(Some(source))),
        }
    }
}

/// The input from its start again, and whether it is an OEIS entry.
fn sniff(mut input: Input) -> Result<(Input, bool)> {
    let mut start = Vec::new();
    input.by_ref().take(SNIFFED_BYTES).read_to_end(&mut start).map_err(Error::Read)?;
    let is_entry = starts_entry(&start);
    Ok((input.rewound(start), is_entry))
}

/// Whether a file's first bytes, plain or gzip, are those of an OEIS entry.
fn starts_entry(start: &[u8]) -> bool {
    let mut is_entry = Entry::is_entry(&mtoh_oeis::decode(start));
    // The start of a gzip file ends in an error, and the full reading reports any real one.
    let _ = mtoh_oeis::for_each_line(start, SNIFFED_BYTES as usize, |line| {
        is_entry |= Entry::is_entry(line);
        if is_entry { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    is_entry
}
