//! Judges a list of moves as people write them down.
//!
//! ```
//! use mtoh_puzzle::{Board, Rule, replay::Replay};
//!
//! let mut replay = Replay::new(Board::start("NNN".parse()?, 2)?);
//! for line in ["# my attempt", "S I", "1 3", "I->D"] {
//!     replay.read_line(line)?;
//! }
//! let illegal = replay.illegal().expect("red would touch red");
//! assert_eq!((illegal.number, illegal.line, illegal.violation.rule()), (3, 4, Rule::Magnet));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod columns;
mod course;
mod json;
mod words;

use crate::{Board, Colour, Post, Rule, Violation};
use columns::Columns;
use course::Course;
use json::Fields;

pub use course::{Detour, Standing};

/// A move as written, with what else the line says about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Attempt {
    from: Post,
    to: Post,
    disk: Option<usize>,
    face: Option<Colour>,
}

/// The first move that breaks a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Illegal {
    /// Its number among the moves, from 1.
    pub number: u64,
    /// Its line, from 1.
    pub line: u64,
    /// The post that it starts from.
    pub from: Post,
    /// The post that it ends on.
    pub to: Post,
    /// What is wrong with it.
    pub violation: Violation,
}

/// A line that is neither moves, a header, a comment nor a title.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
#[non_exhaustive]
pub struct Unreadable {
    /// The line, from 1.
    pub line: u64,
    /// What is wrong with it.
    pub cause: String,
}

/// Plays moves line by line, in bounded memory, up to the first illegal one.
///
/// A line holds a move or several (`S D`, `S->D`, `SD`, `1 3`, `7. disk 2 from S to I`), or a row under
/// a header that names the columns `from` and `to`. A disk or a face, where given, is checked too.
/// `#` and `//` start comments, and other text before the first move is taken as a title.
#[derive(Clone, Debug)]
pub struct Replay {
    board: Board,
    course: Course,
    moves: u64,
    line: u64,
    columns: Option<Columns>,
    fields: Fields,
    title: Option<u64>,
    illegal: Option<Illegal>,
}

impl Replay {
    /// Starts from a position.
    pub fn new(board: Board) -> Replay {
        Replay {
            course: Course::new(board.clone()),
            board,
            moves: 0,
            line: 0,
            columns: None,
            fields: Fields::default(),
            title: None,
            illegal: None,
        }
    }

    /// Plays the moves on the next line. After an illegal move it does nothing.
    pub fn read_line(&mut self, line: &str) -> Result<(), Unreadable> {
        self.line += 1;
        if self.illegal.is_some() {
            return Ok(());
        }
        let number = self.line;
        let unreadable = |cause| Unreadable { line: number, cause };
        if let Some(attempts) = json::whole_solution(line) {
            attempts.map_err(unreadable)?.into_iter().for_each(|attempt| self.play(attempt));
            return Ok(());
        }
        if self.fields.take(line) || opens_json_moves(line) {
            return Ok(());
        }
        if line.trim_start().starts_with('}')
            && let Some(attempt) = self.fields.close().map_err(unreadable)?
        {
            self.play(attempt);
        }
        if let Some(attempt) = self.columns.as_ref().and_then(|columns| columns.read(line)) {
            let attempt = attempt.map_err(unreadable)?;
            self.play(attempt);
            return Ok(());
        }
        let text = words::without_comment(line);
        if let Some(columns) = Columns::of_header(text) {
            self.columns = Some(columns);
            return Ok(());
        }
        match words::read(text) {
            Ok(attempts) => attempts.into_iter().for_each(|attempt| self.play(attempt)),
            Err(_) if self.moves == 0 && self.columns.is_none() && words::is_prose(text) => {
                self.title = Some(self.line);
            }
            Err(cause) => return Err(unreadable(cause)),
        }
        Ok(())
    }

    /// Call after the last line: fails if there was text, but nothing in it was a move or a header.
    pub fn finish(&self) -> Result<(), Unreadable> {
        if self.fields.is_open() {
            return Err(Unreadable { line: self.line, cause: "the text ends inside a move".into() });
        }
        match self.title {
            Some(line) if self.moves == 0 && self.illegal.is_none() && self.columns.is_none() => {
                Err(Unreadable { line, cause: "neither this line nor any other holds a move".into() })
            }
            _ => Ok(()),
        }
    }

    /// The position after the legal moves.
    pub fn board(&self) -> &Board {
        &self.board
    }

    /// The number of legal moves played.
    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// The last line that was skipped as a title, if any was.
    pub fn title(&self) -> Option<u64> {
        self.title
    }

    /// The move that ended the replay, if any did.
    pub fn illegal(&self) -> Option<&Illegal> {
        self.illegal.as_ref()
    }

    /// Whether all moves were legal and the last one left the puzzle solved.
    pub fn is_solved(&self) -> bool {
        self.illegal.is_none() && self.board.is_solved()
    }

    /// Compares the legal moves so far with a shortest solution. `progress` hears how many disks are done.
    pub fn standing(&mut self, mut progress: impl FnMut(usize)) -> Standing {
        self.course.standing(&self.board, &mut progress)
    }

    fn play(&mut self, attempt: Attempt) {
        if self.illegal.is_some() {
            return;
        }
        let Attempt { from, to, .. } = attempt;
        match self.compare(attempt).and_then(|()| self.board.play(from, to)) {
            Ok(_) => {
                self.moves += 1;
                self.course.record(from, to, self.line, &self.board);
            }
            Err(violation) => {
                self.illegal = Some(Illegal { number: self.moves + 1, line: self.line, from, to, violation });
            }
        }
    }

    /// Compares the disk and the face that a line names with those of the move that it makes.
    fn compare(&self, Attempt { from, to, disk, face }: Attempt) -> Result<(), Violation> {
        if let (Some(disk), Some(&top)) = (disk, self.board.stack(from).last())
            && disk != top
        {
            let detail =
                format!("the top disk of {from} is disk {top}, not disk {disk} (disk 1 is the largest)");
            return Err(Violation { rule: Rule::TopDisk, detail });
        }
        let step = self.board.judge(from, to)?;
        match face {
            Some(face) if face != step.face => {
                let detail = format!("disk {} lands {} up, not {face} up", step.disk, step.face);
                Err(Violation { rule: Rule::Flip, detail })
            }
            _ => Ok(()),
        }
    }
}

/// Whether a line ends where the moves of `solve`'s JSON begin. That list may be empty, so this is no title.
fn opens_json_moves(line: &str) -> bool {
    let rest = line.split_once("\"moves\":").and_then(|(_, rest)| rest.trim_start().strip_prefix('['));
    rest.is_some_and(|rest| rest.trim_matches([']', '}', ',', ' ', '\r']).is_empty())
}
