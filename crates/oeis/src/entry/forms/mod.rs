//! The forms in which people get an entry, all read into the same lines.

mod credits;
mod draft;
mod html;
mod internal;
mod json;
mod page;

use std::io::{self, BufReader, Cursor, Read};
use std::ops::ControlFlow;

use crate::encoding::decode;
use crate::entry::Entry;
use crate::error::ReadError;
use crate::lines::{for_each_line, text_stream};
use crate::number::is_digits;
use draft::{Draft, MAX_ENTRY_BYTES};

/// An entry that cannot be read. Those around it still can.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BadEntry {
    /// Its A-number, if that much is known.
    pub id: Option<String>,
    /// What is wrong with it.
    pub error: ReadError,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    Internal,
    Json,
    /// The text of the web page.
    Page,
    /// The source of the web page.
    Html,
    /// The source of the web page that shows the internal format.
    InternalHtml,
}

/// Takes a text line by line, and adds each entry to `done` once it is whole.
trait LineReader {
    fn push(&mut self, line: u64, text: &str, done: &mut Vec<Draft>);
    fn finish(&mut self, done: &mut Vec<Draft>);
}

impl Form {
    fn of(text: &str) -> Option<Form> {
        let is_one = |form: Form| form.read_text(text).iter().any(Draft::has_terms);
        if json::is_entry(text) {
            Some(Form::Json)
        } else if internal::is_entry(text) {
            Some(Form::Internal)
        } else {
            let saved = [Form::Html, Form::InternalHtml].into_iter().filter(|_| html::is_html(text));
            saved.chain(page::has_landmark(text).then_some(Form::Page)).find(|&form| is_one(form))
        }
    }

    /// JSON is not read by lines.
    fn line_reader(self) -> Option<Box<dyn LineReader>> {
        Some(match self {
            Form::Json => return None,
            Form::Internal => Box::new(internal::Reader::default()),
            Form::Page => Box::new(page::Reader::default()),
            Form::Html => Box::new(html::Reader::<page::Reader>::default()),
            Form::InternalHtml => Box::new(html::Reader::<internal::Reader>::default()),
        })
    }

    fn read_text(self, text: &str) -> Vec<Draft> {
        let mut done = Vec::new();
        if let Some(mut reader) = self.line_reader() {
            (1..).zip(text.lines()).for_each(|(line, text)| reader.push(line, text, &mut done));
            reader.finish(&mut done);
        } else {
            let keep = &mut |draft| {
                done.push(draft);
                ControlFlow::Continue(())
            };
            json::read(text.as_bytes(), keep).expect("reading from memory cannot fail");
        }
        done
    }

    fn read_stream(
        self,
        source: impl Read,
        visit: &mut dyn FnMut(Draft) -> ControlFlow<()>,
    ) -> io::Result<()> {
        let Some(mut reader) = self.line_reader() else { return json::read(BufReader::new(source), visit) };
        let (mut done, mut line, mut flow) = (Vec::new(), 0, ControlFlow::Continue(()));
        for_each_line(source, MAX_ENTRY_BYTES, |text| {
            line += 1;
            reader.push(line, text.trim_end_matches('\u{1a}'), &mut done);
            flow = done.drain(..).try_for_each(&mut *visit);
            flow
        })?;
        if flow.is_continue() {
            reader.finish(&mut done);
            let _ = done.into_iter().try_for_each(visit);
        }
        Ok(())
    }
}

impl Entry {
    /// An entry shows itself within this many bytes of the start of a stream.
    pub const OPENING_BYTES: u64 = 1 << 16;

    /// Whether the text holds entries, rather than a list or a b-file: in the internal format, in the
    /// OEIS's JSON, or as its web page, copied or saved.
    pub fn is_entry(text: &str) -> bool {
        Form::of(text).is_some()
    }

    /// Reads the entries in a text, in any of those forms; there is at least one. What stands around
    /// them is skipped.
    pub fn parse_all(text: &str) -> Result<Vec<Entry>, ReadError> {
        let drafts = Form::of(text).unwrap_or(Form::Internal).read_text(text);
        drafts.into_iter().map(|draft| draft.finish().map_err(|bad| bad.error)).collect()
    }

    /// Shows `visit` each entry of a stream of any length, plain or gzip, until it breaks.
    pub fn for_each(
        source: impl Read,
        mut visit: impl FnMut(Result<Entry, BadEntry>) -> ControlFlow<()>,
    ) -> io::Result<()> {
        let (mut text, mut start) = (text_stream(source)?, Vec::new());
        text.by_ref().take(Self::OPENING_BYTES).read_to_end(&mut start)?;
        let form = Form::of(&decode(&start)).unwrap_or(Form::Internal);
        form.read_stream(Cursor::new(start).chain(text), &mut |draft| visit(draft.finish()))
    }
}

/// The A-number with which `text` starts, if that is a word of its own, and the rest.
fn split_id(text: &str) -> Option<(&str, &str)> {
    let (first, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let digits = first.strip_prefix('A')?;
    (digits.len() >= 6 && is_digits(digits)).then(|| (first, rest.trim()))
}
