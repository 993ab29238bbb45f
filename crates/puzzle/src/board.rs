//! A position, changed one legal move at a time.

use std::fmt;

use crate::error::check_disks;
use crate::pieces::Place;
use crate::posts::{self, Stand};
use crate::{Colour, Error, Post, Puzzle, Rule, position};

/// A move that was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Move {
    /// The disk's number; 1 is the largest.
    pub disk: usize,
    /// The post that it left.
    pub from: Post,
    /// The post that it landed on.
    pub to: Post,
    /// The face that is up afterwards.
    pub face: Colour,
}

/// A move that the rules forbid. Displays as the rule and how it is broken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    pub(crate) rule: Rule,
    pub(crate) detail: String,
}

impl Violation {
    /// The rule that is broken; the size rule comes first where several are.
    pub fn rule(&self) -> Rule {
        self.rule
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "breaks the {} rule: {}", self.rule, self.detail)
    }
}

impl std::error::Error for Violation {}

/// A legal position of a puzzle.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Board {
    puzzle: Puzzle,
    stacks: [Vec<usize>; 3],
    faces: [Option<Colour>; 3],
}

impl Board {
    /// All disks on S, red up. Fails if S is blue, or past [`MAX_DISKS`](crate::MAX_DISKS).
    pub fn start(puzzle: Puzzle, disks: usize) -> Result<Board, Error> {
        check_disks(disks)?;
        if disks > 0 && !puzzle.colouring().admits(Place::START) {
            return Err(puzzle.unsolvable());
        }
        Ok(Board::with_places(puzzle, std::iter::repeat_n(Place::START, disks)))
    }

    /// Reads a position such as `S:R:1,3 I:B:2`: each post with its face up and its disks, in either order
    /// of size. Ranges such as `4-9` are read too. Fails unless the position obeys the rules.
    pub fn read(puzzle: Puzzle, text: &str) -> Result<Board, Error> {
        let posts = Post::ALL.map(|post| (post.letter(), puzzle.colouring().of(post)));
        let piles = position::read(text, &posts, puzzle.is_magnetic())?;
        let stacks = Post::ALL.map(|post| piles[post.index()].disks.clone());
        Ok(Board { puzzle, stacks, faces: Post::ALL.map(|post| piles[post.index()].face) })
    }

    /// The position with the disks at `places`, largest first.
    pub(crate) fn with_places(puzzle: Puzzle, places: impl IntoIterator<Item = Place>) -> Board {
        let mut board = Board { puzzle, stacks: Default::default(), faces: [None; 3] };
        for (disk, place) in (1..).zip(places) {
            board.stacks[place.post.index()].push(disk);
            board.faces[place.post.index()] = Some(place.face);
        }
        board
    }

    /// Where each disk lies, largest first.
    pub(crate) fn places(&self) -> Vec<Place> {
        let mut places = vec![Place::START; self.disks()];
        for place in Place::all().filter(|place| self.face(place.post) == Some(place.face)) {
            self.stack(place.post).iter().for_each(|disk| places[disk - 1] = place);
        }
        places
    }

    /// The puzzle being played.
    pub fn puzzle(&self) -> Puzzle {
        self.puzzle
    }

    /// The number of disks on all posts.
    pub fn disks(&self) -> usize {
        self.heights().iter().sum()
    }

    /// The disks on a post, from the bottom up.
    pub fn stack(&self, post: Post) -> &[usize] {
        &self.stacks[post.index()]
    }

    /// The colour that all disks on a post show; `None` if it is empty.
    pub fn face(&self, post: Post) -> Option<Colour> {
        self.faces[post.index()]
    }

    /// The number of disks on S, I and D.
    pub fn heights(&self) -> [usize; 3] {
        self.stacks.each_ref().map(Vec::len)
    }

    /// Whether all disks are on S, red up.
    pub fn is_start(&self) -> bool {
        matches!(self.heights(), [_, 0, 0]) && self.face(Post::Source) != Some(Colour::Blue)
    }

    /// Whether all disks are on D with the goal's colour up.
    pub fn is_solved(&self) -> bool {
        matches!(self.heights(), [0, 0, _])
            && self.face(Post::Destination).is_none_or(|face| face == self.puzzle.goal())
    }

    /// Moves the top disk of `from` to `to`. An illegal move leaves the board as it was.
    pub fn play(&mut self, from: Post, to: Post) -> Result<Move, Violation> {
        let step = self.judge(from, to)?;
        self.stacks[from.index()].pop();
        if self.stack(from).is_empty() {
            self.faces[from.index()] = None;
        }
        self.stacks[to.index()].push(step.disk);
        self.faces[to.index()] = Some(step.face);
        Ok(step)
    }

    /// What [`Board::play`] would do, without doing it.
    pub(crate) fn judge(&self, from: Post, to: Post) -> Result<Move, Violation> {
        let posts::Move { disk, face, .. } =
            self.puzzle.disks.judge(Stand::of(self, from), Stand::of(self, to))?;
        Ok(Move { disk, from, to, face })
    }
}
