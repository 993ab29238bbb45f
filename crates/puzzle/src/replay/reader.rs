//! Lines of text to moves, on any number of posts.

use super::columns::Columns;
use super::json::{self, Fields};
use super::{Unreadable, words};
use crate::posts::Stand;
use crate::rules::Disks;
use crate::{Colour, Rule, Violation};

/// A move as written, with what else the line says about it. Its posts are counted from 0 for S.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Attempt {
    pub from: usize,
    pub to: usize,
    pub disk: Option<usize>,
    pub face: Option<Colour>,
}

impl Attempt {
    /// Compares the disk and the face that a line names with those of the move that it makes.
    pub fn compare(self, disks: Disks, source: Stand, target: Stand) -> Result<(), Violation> {
        if let (Some(disk), Some(&top)) = (self.disk, source.disks.last())
            && disk != top
        {
            let from = source.letter;
            let detail =
                format!("the top disk of {from} is disk {top}, not disk {disk} (disk 1 is the largest)");
            return Err(Violation { rule: Rule::TopDisk, detail });
        }
        let step = disks.judge(source, target)?;
        match self.face {
            Some(face) if face != step.face => {
                let detail = format!("disk {} lands {} up, not {face} up", step.disk, step.face);
                Err(Violation { rule: Rule::Flip, detail })
            }
            _ => Ok(()),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Reader {
    /// The number of lines read.
    pub line: u64,
    /// The last line that was skipped as a title.
    pub title: Option<u64>,
    posts: usize,
    has_moves: bool,
    columns: Option<Columns>,
    fields: Fields,
}

impl Reader {
    pub fn new(posts: usize) -> Reader {
        Reader { posts, ..Reader::default() }
    }

    /// The moves on the next line.
    pub fn read_line(&mut self, line: &str) -> Result<Vec<Attempt>, Unreadable> {
        self.line += 1;
        let attempts = self.attempts(line).map_err(|cause| Unreadable { line: self.line, cause })?;
        self.has_moves |= !attempts.is_empty();
        Ok(attempts)
    }

    /// Fails if there was text, but nothing in it was a move or a header.
    pub fn finish(&self) -> Result<(), Unreadable> {
        if self.fields.is_open() {
            return Err(Unreadable { line: self.line, cause: "the text ends inside a move".into() });
        }
        match self.title {
            Some(line) if !self.has_moves && self.columns.is_none() => {
                Err(Unreadable { line, cause: "neither this line nor any other holds a move".into() })
            }
            _ => Ok(()),
        }
    }

    fn attempts(&mut self, line: &str) -> Result<Vec<Attempt>, String> {
        if let Some(attempts) = json::whole_solution(line, self.posts) {
            return attempts;
        }
        if self.fields.take(line, self.posts) || opens_json_moves(line) {
            return Ok(Vec::new());
        }
        let closed = if line.trim_start().starts_with('}') { self.fields.close()? } else { None };
        self.has_moves |= closed.is_some();
        let mut attempts = self.row_or_words(line)?;
        attempts.splice(..0, closed);
        Ok(attempts)
    }

    fn row_or_words(&mut self, line: &str) -> Result<Vec<Attempt>, String> {
        if let Some(attempt) = self.columns.as_ref().and_then(|columns| columns.read(line)) {
            return Ok(vec![attempt?]);
        }
        let text = words::without_comment(line);
        if let Some(columns) = Columns::of_header(text, self.posts) {
            self.columns = Some(columns);
            return Ok(Vec::new());
        }
        match words::read(text, self.posts) {
            Err(_) if !self.has_moves && self.columns.is_none() && words::is_prose(text, self.posts) => {
                self.title = Some(self.line);
                Ok(Vec::new())
            }
            attempts => attempts,
        }
    }
}

/// Whether a line ends where the moves of `solve`'s JSON begin. That list may be empty, so this is no title.
fn opens_json_moves(line: &str) -> bool {
    let rest = line.split_once("\"moves\":").and_then(|(_, rest)| rest.trim_start().strip_prefix('['));
    rest.is_some_and(|rest| rest.trim_matches([']', '}', ',', ' ', '\r']).is_empty())
}
