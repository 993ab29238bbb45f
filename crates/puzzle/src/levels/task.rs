//! Transfers of a tower, up to renaming the posts and swapping the colours.

use crate::pieces::Place;
use crate::{Colour, Colouring, Post};

/// A transfer in standard form: it starts on S, red up, and I's colour sorts no later than D's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Task(u8);

impl Task {
    /// A bound on [`Task::index`].
    pub const COUNT: usize = 27 * 6;

    /// The standard form of a transfer, and the real posts that play its S, I and D.
    pub fn new(colouring: Colouring, start: Place, end: Place) -> (Task, [Post; 3]) {
        let recoloured = |colour: Colour| if start.face == Colour::Red { colour } else { colour.opposite() };
        let colour = |post: Post| colouring.of(post).map(recoloured);
        let mut posts = Post::ALL;
        posts.sort_by_key(|&post| (post != start.post, colour(post)));
        let role = Post::ALL.into_iter().find(|role| posts[role.index()] == end.post).expect("a permutation");
        let colouring = Colouring::from_fn(|role| colour(posts[role.index()]));
        (Task::standard(colouring, Place { post: role, face: recoloured(end.face) }), posts)
    }

    /// The transfer from the start to `end`, in a colouring that is in standard form already.
    pub fn standard(colouring: Colouring, end: Place) -> Task {
        let digit = |post| colouring.of(post).map_or(0, |colour| 1 + colour as u8);
        let code = Post::ALL.into_iter().fold(0, |code, post| 3 * code + digit(post));
        Task(6 * code + end.index() as u8)
    }

    pub fn is_standard(colouring: Colouring) -> bool {
        colouring.admits(Place::START) && colouring.of(Post::Intermediate) <= colouring.of(Post::Destination)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }
}
