//! A position on any number of posts, and the view of a post and of a move that all boards share.

use super::{Puzzle, letters};
use crate::error::check_disks;
use crate::position::{self, Pile};
use crate::rules::Disks;
use crate::{Colour, Error, Obstacle, Post, Violation};

/// A post with what stands on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stand<'a> {
    /// The post's letter.
    pub letter: char,
    /// The post's own colour; `None` if it is neutral.
    pub colour: Option<Colour>,
    /// The disks from the bottom up.
    pub disks: &'a [usize],
    /// The colour that they show; `None` if there are none.
    pub face: Option<Colour>,
}

/// A move that was made, with its posts as letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Move {
    /// The disk's number; 1 is the largest.
    pub disk: usize,
    /// The post that it left.
    pub from: char,
    /// The post that it landed on.
    pub to: char,
    /// The face that is up afterwards.
    pub face: Colour,
}

impl From<crate::Move> for Move {
    fn from(crate::Move { disk, from, to, face }: crate::Move) -> Move {
        Move { disk, from: from.letter(), to: to.letter(), face }
    }
}

impl<'a> Stand<'a> {
    /// A post of a board of three.
    pub fn of(board: &'a crate::Board, post: Post) -> Stand<'a> {
        let colour = board.puzzle().colouring().of(post);
        Stand { letter: post.letter(), colour, disks: board.stack(post), face: board.face(post) }
    }

    pub(crate) fn top(self) -> Option<(usize, Colour)> {
        self.disks.last().copied().zip(self.face)
    }
}

/// A legal position of a puzzle. Its posts are counted from 0 for S.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    puzzle: Puzzle,
    piles: Vec<Pile>,
}

impl Board {
    /// All disks on S, red up. Fails if S is blue, or past [`MAX_DISKS`](crate::MAX_DISKS).
    pub fn start(puzzle: Puzzle, disks: usize) -> Result<Board, Error> {
        check_disks(disks)?;
        if disks > 0 && puzzle.colour(0) == Some(Colour::Blue) {
            return Err(Error::Unsolvable(Obstacle::BlueSource));
        }
        Ok(Board::tower(puzzle, disks, 0, Colour::Red))
    }

    /// Reads a position as [`crate::Board::read`] does.
    pub fn read(puzzle: Puzzle, text: &str) -> Result<Board, Error> {
        let posts: Vec<_> = letters(puzzle.posts).iter().copied().zip(puzzle.colours).collect();
        Ok(Board { puzzle, piles: position::read(text, &posts, true)? })
    }

    pub(super) fn tower(puzzle: Puzzle, disks: usize, post: usize, face: Colour) -> Board {
        let mut piles = vec![Pile::default(); puzzle.posts];
        piles[post] = Pile { disks: (1..=disks).collect(), face: (disks > 0).then_some(face) };
        Board { puzzle, piles }
    }

    /// The position that solves the puzzle.
    pub(super) fn goal(&self) -> Board {
        Board::tower(self.puzzle, self.disks(), self.puzzle.posts - 1, self.puzzle.goal)
    }

    /// The puzzle being played.
    pub fn puzzle(&self) -> Puzzle {
        self.puzzle
    }

    /// The number of disks on all posts.
    pub fn disks(&self) -> usize {
        self.piles.iter().map(|pile| pile.disks.len()).sum()
    }

    /// The posts from S to D.
    pub fn stands(&self) -> Vec<Stand<'_>> {
        (0..self.piles.len()).map(|post| self.stand(post)).collect()
    }

    /// Whether all disks are on S, red up.
    pub fn is_start(&self) -> bool {
        *self == Board::tower(self.puzzle, self.disks(), 0, Colour::Red)
    }

    /// Whether all disks are on D with the goal's colour up.
    pub fn is_solved(&self) -> bool {
        *self == self.goal()
    }

    /// Moves the top disk of `from` to `to`. An illegal move leaves the board as it was.
    ///
    /// Panics if the puzzle has no such post.
    pub fn play(&mut self, from: usize, to: usize) -> Result<Move, Violation> {
        let step = Disks::Magnetic.judge(self.stand(from), self.stand(to))?;
        let source = &mut self.piles[from];
        source.disks.pop();
        source.face = source.face.filter(|_| !source.disks.is_empty());
        self.piles[to].disks.push(step.disk);
        self.piles[to].face = Some(step.face);
        Ok(step)
    }

    pub(crate) fn stand(&self, post: usize) -> Stand<'_> {
        let Pile { disks, face } = &self.piles[post];
        Stand {
            letter: letters(self.puzzle.posts)[post],
            colour: self.puzzle.colour(post),
            disks,
            face: *face,
        }
    }
}
