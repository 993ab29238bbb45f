//! Recursive procedures as data, their time reversal, and the plain way to run them.

use std::fmt;

use crate::Post;

/// One line of a procedure that moves the top n disks. Its posts are roles: S is the post that the
/// procedure was asked to move the disks from, D the one to move them to.
///
/// Displays in the paper's argument order (from, to, via): `RBB1000(n-1,s,i,d)`, `move(j+1,i,s)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step<Name = String> {
    /// Runs a procedure on the top `n - fewer` disks.
    Call {
        /// The procedure.
        callee: Name,
        /// How many of the n disks stay behind; at least 1.
        fewer: usize,
        /// The callee's S.
        from: Post,
        /// The callee's D, which differs from its S.
        to: Post,
    },
    /// Moves one disk, if n is large enough for it to exist.
    Disk {
        /// 0 for the largest of the n disks, 1 for the next.
        rank: usize,
        /// The post that it leaves.
        from: Post,
        /// The post that it lands on.
        to: Post,
    },
}

impl<Name> Step<Name> {
    /// The same step, with its callee named in another way.
    pub(crate) fn renamed<Other>(&self, rename: impl FnOnce(&Name) -> Other) -> Step<Other> {
        match *self {
            Step::Call { ref callee, fewer, from, to } => {
                Step::Call { callee: rename(callee), fewer, from, to }
            }
            Step::Disk { rank, from, to } => Step::Disk { rank, from, to },
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let role = |post: Post| post.letter().to_ascii_lowercase();
        match *self {
            Step::Call { ref callee, fewer, from, to } => {
                let via = Post::ALL.into_iter().find(|&post| post != from && post != to).unwrap_or(to);
                write!(f, "{callee}(n-{fewer},{},{},{})", role(from), role(to), role(via))
            }
            Step::Disk { rank: 0, from, to } => write!(f, "move(j,{},{})", role(from), role(to)),
            Step::Disk { rank, from, to } => write!(f, "move(j+{rank},{},{})", role(from), role(to)),
        }
    }
}

/// A named procedure. It does nothing for n = 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listing {
    name: String,
    steps: Vec<Step>,
}

/// A call that cannot be run: its procedure is unknown, it keeps all disks, or its two posts are one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("calls {0}, which is not defined")]
pub struct Unlisted(String);

impl Listing {
    /// A procedure with these steps.
    pub fn new(name: impl Into<String>, steps: Vec<Step>) -> Listing {
        Listing { name: name.into(), steps }
    }

    /// The name by which other procedures call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The steps in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The time reversal: the steps backwards, each undone, with S and D exchanged. `brother` gives the
    /// name of each procedure's reversal.
    pub fn reversed(&self, brother: impl Fn(&str) -> String) -> Listing {
        let undo = |step: &Step| match *step {
            Step::Call { ref callee, fewer, from, to } => {
                Step::Call { callee: brother(callee), fewer, from: to.mirrored(), to: from.mirrored() }
            }
            Step::Disk { rank, from, to } => Step::Disk { rank, from: to.mirrored(), to: from.mirrored() },
        };
        Listing::new(brother(&self.name), self.steps.iter().rev().map(undo).collect())
    }

    /// Every (from, to) that running the procedure on `disks` disks asks for, legal or not. Time and
    /// memory grow with the number of moves; [`Solution`](crate::Solution) streams them instead.
    ///
    /// `resolve(name, disks, made)` gives the procedure for a call on `disks` disks after `made` moves.
    pub fn expand<'a>(
        &self,
        disks: usize,
        resolve: &impl Fn(&str, usize, usize) -> Option<&'a Listing>,
    ) -> Result<Vec<(Post, Post)>, Unlisted> {
        let mut moves = Vec::new();
        self.expand_into(disks, Post::ALL, resolve, &mut moves)?;
        Ok(moves)
    }

    fn expand_into<'a>(
        &self,
        disks: usize,
        posts: [Post; 3],
        resolve: &impl Fn(&str, usize, usize) -> Option<&'a Listing>,
        moves: &mut Vec<(Post, Post)>,
    ) -> Result<(), Unlisted> {
        for step in &self.steps {
            match *step {
                Step::Disk { rank, from, to } if rank < disks => {
                    moves.push((posts[from.index()], posts[to.index()]));
                }
                Step::Call { ref callee, fewer, from, to } if fewer < disks => {
                    let listing = resolve(callee, disks - fewer, moves.len())
                        .filter(|_| fewer > 0 && from != to)
                        .ok_or_else(|| Unlisted(step.to_string()))?;
                    let posts = posts[from.index()].roles(posts[to.index()]);
                    listing.expand_into(disks - fewer, posts, resolve, moves)?;
                }
                _ => {}
            }
        }
        Ok(())
    }
}
