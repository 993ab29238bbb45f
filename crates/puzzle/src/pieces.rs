//! Posts, colours and pre-colourings.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// One of the three posts. In a [`Listing`](crate::Listing) it stands for a post's role in the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Post {
    /// S, where the disks start.
    Source,
    /// I, the spare post.
    Intermediate,
    /// D, where the disks must end.
    Destination,
}

impl Post {
    /// S, I and D, in that order.
    pub const ALL: [Post; 3] = [Post::Source, Post::Intermediate, Post::Destination];

    /// 0 for S, 1 for I, 2 for D.
    pub fn index(self) -> usize {
        self as usize
    }

    /// `'S'`, `'I'` or `'D'`.
    pub fn letter(self) -> char {
        ['S', 'I', 'D'][self.index()]
    }

    /// The post that is neither of two different posts.
    pub(crate) fn third(self, other: Post) -> Post {
        Post::ALL[3 - self.index() - other.index()]
    }

    /// The posts that play S, I and D in a transfer from `self` to `to`.
    pub(crate) fn roles(self, to: Post) -> [Post; 3] {
        [self, self.third(to), to]
    }

    /// S and D exchanged, as time reversal does.
    pub(crate) fn mirrored(self) -> Post {
        Post::ALL[2 - self.index()]
    }
}

impl fmt::Display for Post {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.letter().fmt(f)
    }
}

/// The colour of a disk's face or of a post. Displays as `red` or `blue`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Colour {
    /// The face that is up at the start.
    Red,
    /// The face that is up in the usual goal.
    Blue,
}

impl Colour {
    /// Red and blue, in that order.
    pub const ALL: [Colour; 2] = [Colour::Red, Colour::Blue];

    /// The colour on the other face of a disk.
    pub fn opposite(self) -> Colour {
        match self {
            Colour::Red => Colour::Blue,
            Colour::Blue => Colour::Red,
        }
    }

    /// `'R'` or `'B'`.
    pub fn letter(self) -> char {
        ['R', 'B'][self as usize]
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["red", "blue"][*self as usize])
    }
}

/// The colours of posts S, I and D, written as three letters from R, B and N (neutral).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Colouring([Option<Colour>; 3]);

impl Colouring {
    /// NNN: no post is coloured.
    pub const NEUTRAL: Colouring = Colouring([None; 3]);

    /// All 27 colourings.
    pub fn all() -> impl Iterator<Item = Colouring> {
        let shade = |digit: usize| [None, Some(Colour::Red), Some(Colour::Blue)][digit % 3];
        (0..27).map(move |code| Colouring([shade(code / 9), shade(code / 3), shade(code)]))
    }

    /// The colour of a post; `None` if it is neutral.
    pub fn of(self, post: Post) -> Option<Colour> {
        self.0[post.index()]
    }

    /// The colouring after time reversal: S and D change places, and so do red and blue.
    pub fn reversed(self) -> Colouring {
        Colouring::from_fn(|post| self.of(post.mirrored()).map(Colour::opposite))
    }

    pub(crate) fn from_fn(colour: impl FnMut(Post) -> Option<Colour>) -> Colouring {
        Colouring(Post::ALL.map(colour))
    }

    /// What smaller disks see while a larger one lies at `place`.
    pub(crate) fn above(mut self, place: Place) -> Colouring {
        self.0[place.post.index()] = Some(place.face);
        self
    }
}

/// The colours of any number of posts. Ignores letter case, and the brackets and commas of the paper's `(R,B,N)`.
pub(crate) fn read_colours(text: &str) -> Option<Vec<Option<Colour>>> {
    let letters = text.chars().filter(|c| !c.is_whitespace() && !"()[],;".contains(*c));
    letters
        .map(|letter| match letter.to_ascii_uppercase() {
            'R' => Some(Some(Colour::Red)),
            'B' => Some(Some(Colour::Blue)),
            'N' => Some(None),
            _ => None,
        })
        .collect()
}

impl FromStr for Colouring {
    type Err = Error;

    /// Ignores letter case, and the brackets and commas of the paper's `(R,B,N)`.
    fn from_str(text: &str) -> Result<Colouring, Error> {
        read_colours(text)
            .and_then(|colours| colours.try_into().ok())
            .map(Colouring)
            .ok_or_else(|| Error::UnknownColouring(text.to_owned()))
    }
}

impl fmt::Display for Colouring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.iter().map(|colour| colour.map_or('N', Colour::letter)).collect::<String>())
    }
}

/// Where a disk, or a whole tower, stands and which face it shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Place {
    pub post: Post,
    pub face: Colour,
}

impl Place {
    pub const START: Place = Place { post: Post::Source, face: Colour::Red };

    pub fn all() -> impl Iterator<Item = Place> {
        Post::ALL.into_iter().flat_map(|post| Colour::ALL.map(|face| Place { post, face }))
    }

    /// The position in [`Place::all`].
    pub fn index(self) -> usize {
        2 * self.post.index() + self.face as usize
    }
}
