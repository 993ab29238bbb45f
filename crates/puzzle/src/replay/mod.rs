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
mod reader;
mod words;

use crate::posts::Stand;
use crate::{Board, Post, Violation};
use course::Course;

pub use course::{Detour, Standing};
pub(crate) use reader::{Attempt, Reader};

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
    reader: Reader,
    illegal: Option<Illegal>,
}

impl Replay {
    /// Starts from a position.
    pub fn new(board: Board) -> Replay {
        Replay {
            course: Course::new(board.clone()),
            board,
            moves: 0,
            reader: Reader::new(Post::ALL.len()),
            illegal: None,
        }
    }

    /// Plays the moves on the next line. After an illegal move it does nothing.
    pub fn read_line(&mut self, line: &str) -> Result<(), Unreadable> {
        if self.illegal.is_none() {
            self.reader.read_line(line)?.into_iter().for_each(|attempt| self.play(attempt));
        }
        Ok(())
    }

    /// Call after the last line: fails if there was text, but nothing in it was a move or a header.
    pub fn finish(&self) -> Result<(), Unreadable> {
        self.reader.finish()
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
        self.reader.title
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
        let [from, to] = [attempt.from, attempt.to].map(|post| Post::ALL[post]);
        let [source, target] = [from, to].map(|post| Stand::of(&self.board, post));
        match attempt
            .compare(self.board.puzzle().disks, source, target)
            .and_then(|()| self.board.play(from, to))
        {
            Ok(_) => {
                self.moves += 1;
                self.course.record(from, to, self.reader.line, &self.board);
            }
            Err(violation) => {
                self.illegal =
                    Some(Illegal { number: self.moves + 1, line: self.reader.line, from, to, violation });
            }
        }
    }
}
