//! `mtoh check`.

use std::io::{self, BufWriter, Cursor, Read, Seek, Write};
use std::ops::ControlFlow;

use mtoh_oeis::bfile::{self, CheckError};
use mtoh_oeis::entry::Entry;
use mtoh_oeis::{Finding, ReadError};
use mtoh_recurrence::Sequence;
use mtoh_report::findings;

use crate::failure::{Failure, Outcome};
use crate::input;
use crate::meter::Meter;
use crate::output::{Format, Output, note};

/// An entry shows itself within this many bytes.
const SNIFFED_BYTES: u64 = 1 << 16;
/// The OEIS's longest entries have a few hundred kB.
const MAX_ENTRY_BYTES: u64 = 16 << 20;

/// Lint a b-file, or check an OEIS entry's formulas against its terms
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mtoh check b183118.txt                       is the format strict?
  mtoh check b183118.txt --against S606        are the offset and the terms right?
  mtoh check b183118.txt --fix -o b183118.txt  repair the form in place
  mtoh check A183111.seq                       test each formula of an entry

Exit code 1 means findings. Warnings, and formulas that are not understood, are none.")]
pub struct Args {
    /// A b-file, or an OEIS entry in the internal format (%S, %O, %F); - for standard input
    file: String,
    /// Compare the terms with SEQ. A catalogue name follows its OEIS entry's indexing
    #[arg(long, value_name = "SEQ", allow_hyphen_values = true)]
    against: Option<String>,
    /// Which sequence of a system SEQ means
    #[arg(long, value_name = "NAME", requires = "against")]
    name: Option<String>,
    /// Print the b-file in strict form, or nothing if a term or an index is in doubt
    #[arg(long, conflicts_with = "format")]
    fix: bool,
    /// How to write the findings
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Format,
    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args) -> Result<Outcome, Failure> {
    let against = args.against.as_ref().map(|seq| load(seq, &args)).transpose()?;
    let replaced = || args.output.path.as_deref().filter(|path| input::was_opened(path));
    if let Some(path) = replaced() {
        return Err(Failure::new(format!("the result would replace the SEQ in {}", path.display()))
            .remedy("give -o another name"));
    }
    let mut source = input::open(&args.file)?;
    if !args.fix && replaced().is_some() {
        return Err(Failure::new(format!("the findings would replace {}", args.file))
            .remedy("add --fix to repair the file in place, or give -o another name"));
    }
    let mut start = Vec::new();
    source
        .by_ref()
        .take(SNIFFED_BYTES)
        .read_to_end(&mut start)
        .map_err(|error| input::unreadable(&args.file, &error))?;
    let is_entry = starts_entry(&start);
    let source = Cursor::new(start).chain(source);
    match (is_entry, args.fix) {
        (true, true) => {
            Err(Failure::new("--fix repairs b-files, and this is an OEIS entry").remedy("leave out --fix"))
        }
        (true, false) => check_entries(source, against.as_ref(), &args),
        (false, true) => fix(source, against.as_ref(), &args),
        (false, false) => {
            let report = check_bfile(source, against.as_ref(), None, &args.file)?;
            match args.format {
                Format::Text => args.output.print(&findings::bfile_text(&report))?,
                Format::Json => args.output.json(&findings::bfile_json(&report))?,
            }
            Ok(outcome(&report.findings))
        }
    }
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

fn load(seq: &str, args: &Args) -> Result<Sequence, Failure> {
    if seq == "-" && args.file == "-" {
        return Err(
            Failure::new("FILE and SEQ cannot both come from standard input").remedy("put one in a file")
        );
    }
    let definition = input::load(seq, args.name.as_deref())?;
    Ok(match definition.entry() {
        Some(entry) => {
            if entry.oeis_sequence() != definition.sequence() {
                note(format!(
                    "{} is compared in the indexing of its OEIS entry, {}",
                    entry.name(),
                    entry.oeis()
                ));
            }
            entry.oeis_sequence().clone()
        }
        None => definition.sequence().clone(),
    })
}

fn outcome<'a>(findings: impl IntoIterator<Item = &'a Finding>) -> Outcome {
    if findings.into_iter().all(|finding| finding.kind.is_warning()) { Outcome::Yes } else { Outcome::No }
}

/// The failure for text from `origin` that cannot be read.
pub fn misread(origin: &str, error: &ReadError) -> Failure {
    let line = error.line.map(|line| format!(", line {line}")).unwrap_or_default();
    Failure::new(format!("{origin}{line}: {}", error.cause)).remedy(&error.remedy)
}

/// Streams a b-file through the linter, with a progress bar if its size is known.
pub fn check_bfile(
    source: impl Read + Send,
    against: Option<&Sequence>,
    fixed: Option<&mut dyn Write>,
    file: &str,
) -> Result<bfile::Report, Failure> {
    let size = std::fs::metadata(file).map_or(0, |metadata| metadata.len());
    let meter = Meter::new("checking");
    bfile::check(meter.reading(source, size), against, fixed).map_err(|error| match error {
        CheckError::Read(error) => input::unreadable(file, &error),
        CheckError::Unusable(error) => misread(input::origin(file), &error),
        other => other.into(),
    })
}

fn check_entries(source: impl Read, against: Option<&Sequence>, args: &Args) -> Result<Outcome, Failure> {
    let origin = input::origin(&args.file);
    let text =
        input::read_text(source, MAX_ENTRY_BYTES).map_err(|error| input::unreadable(&args.file, &error))?;
    let Some(text) = text else {
        let cause = format!("{origin} is past the limit of {} MiB for entries", MAX_ENTRY_BYTES >> 20);
        return Err(Failure::new(cause).remedy("check fewer entries at a time"));
    };
    let entries = Entry::parse_all(&text);
    let reports = entries.and_then(|entries| entries.iter().map(|entry| entry.check(against)).collect());
    let reports: Vec<_> = reports.map_err(|error| misread(origin, &error))?;
    match args.format {
        Format::Text => args.output.print(&findings::entries_text(&reports))?,
        Format::Json => args.output.json(&findings::entries_json(&reports))?,
    }
    Ok(outcome(reports.iter().flat_map(|report| &report.findings)))
}

fn fix(source: impl Read + Send, against: Option<&Sequence>, args: &Args) -> Result<Outcome, Failure> {
    // The last line may be the one that cannot be repaired, so nothing goes out before it is read.
    let mut spool = BufWriter::with_capacity(1 << 16, tempfile::spooled_tempfile(8 << 20));
    let report = check_bfile(source, against, Some(&mut spool), &args.file)?;
    let fixable = report.is_fixable();
    let (repaired, left): (Vec<_>, Vec<_>) =
        report.findings.into_iter().partition(|finding| finding.kind.is_fixable());
    if !fixable {
        findings::list(&left).lines().for_each(note);
        note("nothing is written: --fix repairs only the form, and never adds, drops or changes a term");
        return Ok(Outcome::No);
    }
    let mut fixed = spool.into_inner().map_err(io::IntoInnerError::into_error)?;
    fixed.rewind()?;
    args.output.stream_in_place(|out| Ok(io::copy(&mut fixed, out)?))?;
    findings::list(&repaired).lines().for_each(|line| note(format!("repaired {line}")));
    findings::list(&left).lines().for_each(note);
    Ok(Outcome::Yes)
}
