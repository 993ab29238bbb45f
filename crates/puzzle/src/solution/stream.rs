//! Runs a program one move at a time, with its own call stack.

use crate::program::Program;
use crate::{Board, Move, Post, Step};

/// The moves of a [`Solution`](crate::Solution). Each is played on a board before it is given out.
#[derive(Clone, Debug)]
pub struct Moves<'a> {
    program: &'a Program,
    calls: Vec<Call<'a>>,
    board: Board,
}

#[derive(Clone, Debug)]
struct Call<'a> {
    steps: std::slice::Iter<'a, Step<usize>>,
    disks: usize,
    posts: [Post; 3],
}

impl<'a> Moves<'a> {
    pub(super) fn new(program: &'a Program, board: Board) -> Moves<'a> {
        let disks = board.disks();
        let mut moves = Moves { program, calls: Vec::with_capacity(disks), board };
        moves.enter(program.entry, disks, Post::ALL);
        moves
    }

    /// The position after the moves given out so far.
    pub fn board(&self) -> &Board {
        &self.board
    }

    fn enter(&mut self, procedure: usize, disks: usize, posts: [Post; 3]) {
        if disks > 0 {
            self.calls.push(Call { steps: self.program.body(procedure, disks).iter(), disks, posts });
        }
    }
}

impl Iterator for Moves<'_> {
    type Item = Move;

    fn next(&mut self) -> Option<Move> {
        loop {
            let call = self.calls.last_mut()?;
            let (disks, posts) = (call.disks, call.posts);
            match call.steps.next() {
                None => drop(self.calls.pop()),
                Some(&Step::Call { callee, fewer, from, to }) => {
                    self.enter(
                        callee,
                        disks.saturating_sub(fewer),
                        posts[from.index()].roles(posts[to.index()]),
                    );
                }
                Some(&Step::Disk { rank, from, to }) if rank < disks => {
                    let step = self.board.play(posts[from.index()], posts[to.index()]);
                    return Some(step.expect("solutions obey the rules"));
                }
                Some(Step::Disk { .. }) => {}
            }
        }
    }
}
