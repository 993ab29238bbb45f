//! The rules. The board, the search, the level method and the proof checker all ask [`Disks::land`].

use std::fmt;
use std::str::FromStr;

use crate::pieces::Place;
use crate::posts::{Move, Stand};
use crate::{Colour, Colouring, Error, Obstacle, Post, Violation};

/// A rule that a move can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// A move takes the top disk of a post, so the post must hold one.
    TopDisk,
    /// A move ends on another post than it starts from.
    OtherPost,
    /// A disk never lands on a smaller one.
    Size,
    /// Like faces never touch, so a disk lands showing the colour of the disk beneath.
    Magnet,
    /// A pre-coloured post takes only disks that land with its colour up.
    PreColouring,
    /// A move turns a magnetic disk over, and leaves a classical one as it is.
    Flip,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Rule::TopDisk => "top-disk",
            Rule::OtherPost => "other-post",
            Rule::Size => "size",
            Rule::Magnet => "magnet",
            Rule::PreColouring => "pre-colouring",
            Rule::Flip => "flip",
        })
    }
}

/// The kind of disk. Classical disks are never turned over, so all stay red and no magnet ever objects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Disks {
    Magnetic,
    Classical,
}

/// The top disk of the post that a move ends on.
#[derive(Clone, Copy)]
pub(crate) struct Beneath {
    pub is_smaller: bool,
    pub face: Colour,
}

impl Disks {
    /// The face that is up after a move.
    pub fn moved(self, face: Colour) -> Colour {
        match self {
            Disks::Magnetic => face.opposite(),
            Disks::Classical => face,
        }
    }

    /// Moves a disk that shows `face` to a post of colour `post`: its new face, or the rule against it.
    #[inline]
    pub fn land(self, face: Colour, post: Option<Colour>, beneath: Option<Beneath>) -> Result<Colour, Rule> {
        let face = self.moved(face);
        match beneath {
            Some(disk) if disk.is_smaller => Err(Rule::Size),
            Some(disk) if disk.face != face => Err(Rule::Magnet),
            _ if !takes(post, face) => Err(Rule::PreColouring),
            _ => Ok(face),
        }
    }

    /// The move of the top disk of one post to another, or what is wrong with it in words.
    pub fn judge(self, source: Stand, target: Stand) -> Result<Move, Violation> {
        let (from, to) = (source.letter, target.letter);
        let Some((disk, face)) = source.top() else {
            return Err(Violation { rule: Rule::TopDisk, detail: format!("post {from} is empty") });
        };
        if from == to {
            let detail = format!("disk {disk} must go to another post than {from}");
            return Err(Violation { rule: Rule::OtherPost, detail });
        }
        let beneath = target.top().map(|(other, face)| Beneath { is_smaller: other > disk, face });
        self.land(face, target.colour, beneath).map(|face| Move { disk, from, to, face }).map_err(|rule| {
            let lands = self.moved(face);
            let detail = match (rule, target.top()) {
                (Rule::Size, Some((other, _))) => {
                    format!("disk {disk} would land on the smaller disk {other} on {to}")
                }
                (_, Some((other, shown))) => {
                    format!("disk {disk} would land {lands} up on {to}, where disk {other} is {shown} up")
                }
                (_, None) => {
                    format!("disk {disk} would land {lands} up on the {} post {to}", lands.opposite())
                }
            };
            Violation { rule, detail }
        })
    }
}

fn takes(post: Option<Colour>, face: Colour) -> bool {
    post.is_none_or(|colour| colour == face)
}

impl Colouring {
    /// Whether a disk may stand at `place`.
    pub(crate) fn admits(self, place: Place) -> bool {
        takes(self.of(place.post), place.face)
    }
}

/// A puzzle without its number of disks: a pre-colouring and a goal, or classical Hanoi.
///
/// Parses from a colouring (`RBN`; the goal is blue) or `ToH`, and displays the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Puzzle {
    pub(crate) disks: Disks,
    colouring: Colouring,
    goal: Colour,
}

impl Puzzle {
    /// The classical Tower of Hanoi: neutral posts, and disks that stay red up since no move flips them.
    pub const CLASSICAL: Puzzle =
        Puzzle { disks: Disks::Classical, colouring: Colouring::NEUTRAL, goal: Colour::Red };

    /// The magnetic puzzle that ends with all disks on D, `goal` up.
    pub fn magnetic(colouring: Colouring, goal: Colour) -> Puzzle {
        Puzzle { disks: Disks::Magnetic, colouring, goal }
    }

    /// The 54 magnetic puzzles: each colouring with each goal, solvable or not.
    pub fn all_magnetic() -> impl Iterator<Item = Puzzle> {
        Colouring::all().flat_map(|colouring| Colour::ALL.map(|goal| Puzzle::magnetic(colouring, goal)))
    }

    /// Whether moves flip the disks.
    pub fn is_magnetic(self) -> bool {
        self.disks == Disks::Magnetic
    }

    /// The colours of the posts.
    pub fn colouring(self) -> Colouring {
        self.colouring
    }

    /// The face that must be up at the end.
    pub fn goal(self) -> Colour {
        self.goal
    }

    /// The puzzle that smaller disks see while a larger one lies at `place`.
    pub(crate) fn above(self, place: Place) -> Puzzle {
        Puzzle { colouring: self.colouring.above(place), ..self }
    }

    pub(crate) fn end(self) -> Place {
        Place { post: Post::Destination, face: self.goal }
    }

    /// The error for a puzzle whose goal was found to be out of reach.
    pub(crate) fn unsolvable(self) -> Error {
        Error::Unsolvable(if !self.colouring.admits(Place::START) {
            Obstacle::BlueSource
        } else if !self.colouring.admits(self.end()) {
            Obstacle::Destination(self.goal.opposite())
        } else {
            Obstacle::NoRoute
        })
    }
}

impl FromStr for Puzzle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Puzzle, Error> {
        if text.trim().eq_ignore_ascii_case("ToH") {
            return Ok(Puzzle::CLASSICAL);
        }
        Ok(Puzzle::magnetic(text.parse()?, Colour::Blue))
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_magnetic() { self.colouring.fmt(f) } else { f.pad("ToH") }
    }
}
