//! The OEIS's JSON: one entry, a list of them, or the older `{"results": [...]}`.
//!
//! Each string of an entry is one of its lines. Where two share a line of the file, all are numbered
//! as `jq .` would print them, so that each has a number of its own by which it can be found.

use std::cell::Cell;
use std::fmt;
use std::io::{self, Read};
use std::ops::ControlFlow;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use super::draft::{Draft, MAX_ENTRY_BYTES, Remedies};
use crate::a_number;
use crate::error::ReadError;

const REMEDIES: Remedies = Remedies {
    terms: r#"give it a field such as "data": "0,1,1,2,3""#,
    offset: r#"start it with the first index, as in "offset": "0,4""#,
};

/// Each field, and the tag of its lines in the internal format. The A-number is tagged `#` until it is taken out.
#[rustfmt::skip]
const FIELDS: [(&str, char); 17] = [
    ("number", '#'), ("id", 'I'), ("data", 'S'), ("name", 'N'), ("comment", 'C'), ("reference", 'D'), ("link", 'H'),
    ("formula", 'F'), ("example", 'e'), ("maple", 'p'), ("mathematica", 't'), ("program", 'o'), ("xref", 'Y'),
    ("keyword", 'K'), ("offset", 'O'), ("author", 'A'), ("ext", 'E'),
];

/// What starts a line that is no part of the JSON: a comment, or Markdown's fence around code.
const ASIDES: &[u8] = b"#/`~";

/// The text may be only the start of a file.
pub(super) fn is_entry(text: &str) -> bool {
    let value_of = |key: &str| {
        let key = format!("\"{key}\"");
        text.split(&key).skip(1).find_map(|after| after.trim_start().strip_prefix(':')).map(str::trim_start)
    };
    let has = |key| value_of(key).is_some();
    let is_list = |key| value_of(key).is_some_and(|value| value.starts_with('['));
    let mut start = text.trim_start();
    while start.bytes().next().is_some_and(|first| ASIDES.contains(&first)) {
        start = start.split_once('\n').unwrap_or_default().1.trim_start();
    }
    // A search that finds nothing gives `null`, and `terms` marks a plain list of terms.
    start.trim_end() == "null"
        || start.trim_start_matches(['[', ' ', '\t', '\r', '\n']).starts_with('{')
            && !is_list("terms")
            && (has("results")
                || has("number") && (has("data") || has("name"))
                || is_list("formula")
                || is_list("comment"))
}

/// A fault in the JSON itself ends the reading, and is shown to `visit` as one more entry.
pub(super) fn read(source: impl Read, visit: &mut dyn FnMut(Draft) -> ControlFlow<()>) -> io::Result<()> {
    let position = Position::default();
    let mut json =
        serde_json::Deserializer::from_reader(Counted { source, position: &position, is_aside: None });
    let mut walk = Walk { position: &position, laid_out: 0, entries: 0, is_stopped: false, visit };
    // Files that were joined, and JSON Lines, hold one value after another.
    let outcome = loop {
        let read = Node { walk: &mut walk, role: Role::Results }.deserialize(&mut json);
        if read.is_err() || json.end().is_ok() {
            break read;
        }
    };
    let fault = match outcome {
        Ok(()) if walk.entries > 0 => return Ok(()),
        Ok(()) => ReadError::new(
            None,
            "the JSON holds no entry: the search found none, or too many to list",
            "search for one entry, as in https://oeis.org/search?q=id:A000045&fmt=json",
        ),
        Err(_) if walk.is_stopped => return Ok(()),
        Err(error) if error.is_io() => return Err(error.into()),
        Err(error) => ReadError::new(
            None,
            format!("bad JSON: {error}"),
            "save the OEIS's answer again, whole and unchanged",
        ),
    };
    let mut draft = Draft::new(&REMEDIES);
    draft.fault = Some(fault);
    let _ = (walk.visit)(draft);
    Ok(())
}

#[derive(Default)]
struct Position {
    /// The line feeds before the last byte that is no white space.
    line_feeds: Cell<u64>,
    unsettled_line_feeds: Cell<u64>,
    bytes_in_entry: Cell<usize>,
}

/// serde_json reads a byte at a time, so this knows where the value that it has just read ends.
struct Counted<'a, R> {
    source: R,
    position: &'a Position,
    /// Whether the current line is left out, once its first character has shown that.
    is_aside: Option<bool>,
}

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (count, position) = (self.source.read(buffer)?, self.position);
        for byte in &mut buffer[..count] {
            if *byte == b'\n' {
                position.unsettled_line_feeds.update(|feeds| feeds + 1);
                self.is_aside = None;
            } else if byte.is_ascii_whitespace() || *self.is_aside.get_or_insert(ASIDES.contains(byte)) {
                *byte = b' ';
            } else {
                position.line_feeds.update(|feeds| feeds + position.unsettled_line_feeds.take());
            }
        }
        position.bytes_in_entry.update(|bytes| bytes + count);
        if position.bytes_in_entry.get() > 2 * MAX_ENTRY_BYTES {
            let cause = format!("an entry is past the limit of {} MiB", MAX_ENTRY_BYTES >> 20);
            return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
        }
        Ok(count)
    }
}

struct Walk<'a> {
    position: &'a Position,
    /// The line that `jq .` would be on.
    laid_out: u64,
    entries: u64,
    is_stopped: bool,
    visit: &'a mut dyn FnMut(Draft) -> ControlFlow<()>,
}

struct Line {
    in_file: u64,
    laid_out: u64,
    tag: char,
    text: String,
}

impl Walk<'_> {
    fn emit(&mut self, mut lines: Vec<Line>) {
        let mut draft = Draft::new(&REMEDIES);
        let is_laid_out = lines.is_sorted_by(|one, next| one.in_file < next.in_file);
        for line in &mut lines {
            if line.tag == '#' {
                draft.id = line.text.trim_start_matches('A').parse().ok().map(a_number::written);
                (line.tag, line.text) = ('I', String::new());
            }
            draft.add(if is_laid_out { line.in_file } else { line.laid_out }, line.tag, &line.text);
        }
        self.entries += 1;
        self.position.bytes_in_entry.set(0);
        self.is_stopped = (self.visit)(draft).is_break();
    }
}

/// What a value means where it stands.
enum Role<'a> {
    /// An entry, or what holds entries.
    Results,
    Field(char, &'a mut Vec<Line>),
    Ignored,
}

struct Node<'a, 'w> {
    walk: &'a mut Walk<'w>,
    role: Role<'a>,
}

impl<'de> DeserializeSeed<'de> for Node<'_, '_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, json: D) -> Result<(), D::Error> {
        self.walk.laid_out += 1;
        json.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Node<'_, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("the OEIS's JSON")
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        if let Role::Field(tag, lines) = self.role {
            let in_file = self.walk.position.line_feeds.get() + 1;
            lines.push(Line { in_file, laid_out: self.walk.laid_out, tag, text: text.to_owned() });
        }
        Ok(())
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<(), E> {
        self.visit_str(&number.to_string())
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<(), E> {
        self.visit_str(&number.to_string())
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<(), E> {
        // A long number has lost digits, and is refused as a term if it keeps its exponent.
        self.visit_str(&if number.abs() < 1e15 { number.to_string() } else { format!("{number:e}") })
    }

    fn visit_bool<E>(self, _: bool) -> Result<(), E> {
        Ok(())
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        let opening = self.walk.laid_out;
        loop {
            let role = match &mut self.role {
                Role::Results => Role::Results,
                Role::Field(tag, lines) => Role::Field(*tag, lines),
                Role::Ignored => Role::Ignored,
            };
            if items.next_element_seed(Node { walk: self.walk, role })?.is_none() {
                break;
            }
        }
        self.walk.laid_out += u64::from(self.walk.laid_out > opening);
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        let (opening, mut lines) = (self.walk.laid_out, Vec::new());
        let is_result = matches!(self.role, Role::Results);
        while let Some(key) = fields.next_key::<String>()? {
            let role = match FIELDS.iter().find(|(name, _)| *name == key) {
                Some(&(_, tag)) if is_result => Role::Field(tag, &mut lines),
                None if is_result && key == "results" => Role::Results,
                _ => Role::Ignored,
            };
            fields.next_value_seed(Node { walk: self.walk, role })?;
        }
        self.walk.laid_out += u64::from(self.walk.laid_out > opening);
        if !lines.is_empty() {
            self.walk.emit(lines);
        }
        if self.walk.is_stopped { Err(de::Error::custom("stopped")) } else { Ok(()) }
    }
}
