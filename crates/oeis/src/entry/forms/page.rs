//! The text of the OEIS's web page, as a browser copies it, with one entry or a search's results.
//!
//! A line that starts with an A-number may as well be a comment. So an entry is known by what follows
//! its terms, the row of links or the heading OFFSET, and its head is then read backwards from there.

use std::collections::VecDeque;

use super::draft::{Draft, Remedies, plain};
use super::{LineReader, credits, split_id};
use crate::error::ReadError;

const COPY_AGAIN: &str = "copy the whole entry again, from its A-number to its last section";
const REMEDIES: Remedies = Remedies { terms: COPY_AGAIN, offset: COPY_AGAIN };

/// Each heading, and the tag of its lines in the internal format, which has no status.
#[rustfmt::skip]
const SECTIONS: [(&str, Option<char>); 14] = [
    ("OFFSET", Some('O')), ("COMMENTS", Some('C')), ("REFERENCES", Some('D')), ("LINKS", Some('H')),
    ("FORMULA", Some('F')), ("EXAMPLE", Some('e')), ("MAPLE", Some('p')), ("MATHEMATICA", Some('t')),
    ("PROG", Some('o')), ("CROSSREFS", Some('Y')), ("KEYWORD", Some('K')), ("AUTHOR", Some('A')),
    ("EXTENSIONS", Some('E')), ("STATUS", None),
];
/// The most lines that a head may take, if its terms are wrapped.
const HEAD_LINES: usize = 1000;
/// The most lines that a wrapped name may take.
const NAME_LINES: usize = 6;

pub(super) fn has_landmark(text: &str) -> bool {
    text.contains("OFFSET") || text.contains("graph; refs;")
}

#[derive(Default)]
pub(super) struct Reader {
    draft: Option<Draft>,
    /// Whether the entry has had a heading yet.
    has_sections: bool,
    tag: Option<char>,
    /// The lines since the last heading, the last of which may yet turn out to be the next entry's head.
    recent: VecDeque<(u64, String)>,
}

impl LineReader for Reader {
    fn push(&mut self, line: u64, text: &str, done: &mut Vec<Draft>) {
        // Two spaces keep a tab's mark of a new cell.
        let text = plain(&text.replace('\t', "  "));
        let text = text.trim();
        if let Some(before) = before_links(text) {
            self.hold(line, before);
            self.open(line, done);
        } else if let Some((tag, rest)) = heading(text) {
            if tag == Some('O') && (self.has_sections || self.draft.is_none()) {
                self.open(line, done);
            }
            self.release(0);
            (self.tag, self.has_sections) = (tag, true);
            self.hold(line, rest);
        } else {
            self.hold(line, text);
        }
    }

    fn finish(&mut self, done: &mut Vec<Draft>) {
        self.release(0);
        if let Some(mut draft) = self.draft.take() {
            credits::mark_undated(&mut draft.fields);
            done.push(draft);
        }
    }
}

impl Reader {
    fn hold(&mut self, line: u64, text: &str) {
        if !text.is_empty() {
            self.recent.push_back((line, text.to_owned()));
            self.release(HEAD_LINES);
        }
    }

    /// Gives all but the last `kept` of the recent lines to the current section.
    fn release(&mut self, kept: usize) {
        for (line, text) in self.recent.drain(..self.recent.len().saturating_sub(kept)) {
            let (Some(draft), Some(tag)) = (&mut self.draft, self.tag) else { continue };
            let previous = draft.fields.last().filter(|field| field.tag == tag).map(|field| field.line);
            match (tag, previous) {
                // These have one line, so the site's footer stays out of them.
                ('O' | 'K' | 'A', Some(_)) => {}
                ('K', _) => draft.add(line, tag, &text.replace(' ', "")),
                // `%` is the result of the line just above, and some browsers copy an empty line between.
                ('t', Some(previous)) if text.contains('%') => draft.add(previous + 1, tag, &text),
                _ => draft.add(line, tag, &text),
            }
        }
    }

    /// Ends the current entry, and starts one whose head is the end of the recent lines.
    fn open(&mut self, line: u64, done: &mut Vec<Draft>) {
        let mut terms = Vec::from_iter(self.recent.pop_back_if(|(_, text)| is_numbers(text)));
        terms.extend(std::iter::from_fn(|| {
            self.recent.pop_back_if(|(_, text)| is_numbers(text) && text.contains(','))
        }));
        terms.reverse();
        while self.recent.pop_back_if(|(_, text)| without_margin(text).is_empty()).is_some() {}
        let head = self.recent.split_off(self.recent.len() - self.head_length());
        self.finish(done);

        let mut draft = Draft::new(&REMEDIES);
        let mut name = Vec::new();
        for (line, text) in &head {
            let start = split_id(text).filter(|_| draft.id.is_none());
            draft.id = draft.id.or(start.map(|(id, _)| id.to_owned()));
            let words = without_margin(start.map_or(text, |(_, rest)| rest));
            name.extend((!words.is_empty()).then_some((*line, words)));
        }
        if let Some(&(line, _)) = name.first() {
            draft.add(line, 'N', &name.iter().map(|(_, words)| *words).collect::<Vec<_>>().join(" "));
        }
        terms.iter().for_each(|(line, text)| draft.add(*line, 'S', text));
        let broken = terms.iter().rev().skip(1).find(|(_, text)| !text.ends_with(','));
        if let Some((line, _)) = broken {
            draft.fault = Some(ReadError::new(*line, "the line may end inside a term", COPY_AGAIN));
        } else if terms.is_empty() {
            draft.fault = Some(ReadError::new(line, "the entry's terms should end here", COPY_AGAIN));
        }
        *self = Reader { draft: Some(draft), ..Reader::default() };
    }

    /// How many of the recent lines hold the A-number and the name; none if the copy starts below them.
    fn head_length(&self) -> usize {
        let starts = || self.recent.iter().rev().take(NAME_LINES).map(|(_, text)| split_id(text));
        let Some(nearest) = starts().position(|start| start.is_some()) else { return 0 };
        // A name may itself start with an A-number, below the entry's own.
        let is_bare = |at| starts().nth(at).flatten().is_some_and(|(_, rest)| rest.is_empty());
        nearest + 1 + usize::from(!is_bare(nearest) && is_bare(nearest + 1))
    }
}

/// What stands before `(list; graph; refs; ...)`, if the line has those links.
fn before_links(text: &str) -> Option<&str> {
    let (before, _) = text.split_once("graph; refs;")?;
    Some(before.rsplit_once('(')?.0.trim())
}

/// The tag of the section that the line opens, and the rest of the line.
fn heading(text: &str) -> Option<(Option<char>, &str)> {
    let (word, rest) = text.split_once(' ').unwrap_or((text, ""));
    let &(_, tag) = SECTIONS.iter().find(|(heading, _)| *heading == word)?;
    (tag != Some('O') || rest.is_empty() || is_numbers(rest)).then_some((tag, rest.trim()))
}

fn is_numbers(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_digit() || "-, ".contains(c))
}

/// A line of the head without the former numbers, the search's score and the count of references.
fn without_margin(mut text: &str) -> &str {
    let is_count = |cell: &str| cell.chars().all(|c| c.is_ascii_digit() || "+ ".contains(c));
    while let Some((before, _)) = text.rsplit_once("  ").filter(|(_, cell)| is_count(cell)) {
        text = before.trim_end();
    }
    if is_count(text) { "" } else { text.split("(Formerly ").next().unwrap_or(text).trim_end() }
}
