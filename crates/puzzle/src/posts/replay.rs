//! Judges a list of moves on any number of posts, as [`crate::replay`] does on three.

use super::{Board, Refusal};
use crate::Violation;
use crate::replay::{self, Attempt, Reader, Unreadable};
use crate::rules::Disks;

/// So many moves are remembered. No search on four or five posts reaches a solution that is longer.
const KEPT_MOVES: usize = 1 << 16;

/// The first move that breaks a rule, with its posts as letters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Illegal {
    /// Its number among the moves, from 1.
    pub number: u64,
    /// Its line, from 1.
    pub line: u64,
    /// The post that it starts from.
    pub from: char,
    /// The post that it ends on.
    pub to: char,
    /// What is wrong with it.
    pub violation: Violation,
}

impl From<replay::Illegal> for Illegal {
    fn from(replay::Illegal { number, line, from, to, violation }: replay::Illegal) -> Illegal {
        Illegal { number, line, from: from.letter(), to: to.letter(), violation }
    }
}

/// The first move that did not bring the goal one move nearer, with its posts as letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Detour {
    /// Its number among the moves, from 1.
    pub number: u64,
    /// Its line, from 1.
    pub line: u64,
    /// The post that it starts from.
    pub from: char,
    /// The post that it ends on.
    pub to: char,
}

impl From<replay::Detour> for Detour {
    fn from(replay::Detour { number, line, from, to }: replay::Detour) -> Detour {
        Detour { number, line, from: from.letter(), to: to.letter() }
    }
}

/// How the legal moves of a replay compare with a shortest solution, or why that is not known.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Standing {
    /// The fewest moves from the first position.
    pub optimum: Result<usize, Refusal>,
    /// The fewest moves from the last position.
    pub remaining: Result<usize, Refusal>,
    /// `None` if every move was on a shortest path.
    pub detour: Result<Option<Detour>, Refusal>,
}

/// Plays moves line by line, in bounded memory, up to the first illegal one.
#[derive(Clone, Debug)]
pub struct Replay {
    start: Board,
    board: Board,
    moves: u64,
    /// The first moves, each with its line.
    kept: Vec<(Attempt, u64)>,
    reader: Reader,
    illegal: Option<Illegal>,
}

impl Replay {
    /// Starts from a position.
    pub fn new(start: Board) -> Replay {
        let reader = Reader::new(start.puzzle().posts());
        Replay { board: start.clone(), start, moves: 0, kept: Vec::new(), reader, illegal: None }
    }

    /// Plays the moves on the next line. After an illegal move it does nothing.
    pub fn read_line(&mut self, line: &str) -> Result<(), Unreadable> {
        if self.illegal.is_none() {
            let attempts = self.reader.read_line(line)?;
            self.illegal = attempts.into_iter().find_map(|attempt| self.play(attempt).err());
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

    /// Compares the legal moves with a shortest solution. `fewest_moves` gives the distance of a position from
    /// the goal; only an error of its own ends the comparison.
    pub fn standing<E>(
        &self,
        mut fewest_moves: impl FnMut(&Board) -> Result<Result<usize, Refusal>, E>,
    ) -> Result<Standing, E> {
        let optimum = fewest_moves(&self.start)?;
        let remaining = match optimum {
            // Every move can be undone, so none changes whether the goal can be reached.
            Err(Refusal::Unsolvable(_)) => optimum,
            _ if self.board == self.start => optimum,
            _ => fewest_moves(&self.board)?,
        };
        let standing = |detour| Ok(Standing { optimum, remaining, detour });
        let best = match optimum {
            Ok(best) if remaining.is_ok_and(|rest| rest as u64 + self.moves == best as u64) => {
                return standing(Ok(None));
            }
            Ok(best) => best,
            Err(refusal) => return standing(Err(refusal)),
        };
        // A wasted move is never made up for, so bisection finds the first. It comes by move `best + 1`.
        let (mut good, mut bad) = (0, self.kept.len().min(best + 1));
        if let (Err(refusal), true) = (remaining, bad <= best) {
            return standing(Err(refusal));
        }
        while good + 1 < bad {
            let middle = good.midpoint(bad);
            match fewest_moves(&self.after(middle))? {
                Ok(rest) if middle + rest == best => good = middle,
                Ok(_) => bad = middle,
                Err(refusal) => return standing(Err(refusal)),
            }
        }
        let (attempt, line) = self.kept[good];
        let [from, to] = [attempt.from, attempt.to].map(|post| self.start.stand(post).letter);
        standing(Ok(Some(Detour { number: bad as u64, line, from, to })))
    }

    /// The position after the first `moves`.
    fn after(&self, moves: usize) -> Board {
        let mut board = self.start.clone();
        for (attempt, _) in &self.kept[..moves] {
            board.play(attempt.from, attempt.to).expect("it was legal before");
        }
        board
    }

    fn play(&mut self, attempt: Attempt) -> Result<(), Illegal> {
        let (source, target) = (self.board.stand(attempt.from), self.board.stand(attempt.to));
        let (number, line, from, to) = (self.moves + 1, self.reader.line, source.letter, target.letter);
        attempt
            .compare(Disks::Magnetic, source, target)
            .and_then(|()| self.board.play(attempt.from, attempt.to))
            .map_err(|violation| Illegal { number, line, from, to, violation })?;
        self.moves = number;
        self.kept.extend((self.kept.len() < KEPT_MOVES).then_some((attempt, line)));
        Ok(())
    }
}
