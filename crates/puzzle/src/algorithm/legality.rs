//! Proves that an algorithm obeys the rules for every number of disks.
//!
//! A procedure moves its two largest disks singly and the others only as one tower, so three disks stand
//! for any larger number. Larger disks act on a call only as colours of the posts, which leaves finitely
//! many settings in which a procedure can be called. Each is played once, taking on trust that the calls
//! in it are legal in their own settings; since those have fewer disks, induction covers them all.

use std::collections::HashSet;

use super::Algorithm;
use crate::pieces::Place;
use crate::program::Program;
use crate::{Board, Post, Puzzle, Step};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Setting {
    procedure: usize,
    /// With the colours that larger disks give to the posts.
    puzzle: Puzzle,
    posts: [Post; 3],
    start: Place,
}

impl Algorithm {
    /// Whether its moves are legal and solve `puzzle`, for every number of disks.
    pub fn solves(&self, puzzle: Puzzle) -> bool {
        puzzle.colouring().admits(Place::START) && solves(&self.program(), puzzle)
    }
}

/// The program must have the same steps for every number of disks.
fn solves(program: &Program, puzzle: Puzzle) -> bool {
    let whole = Setting { procedure: program.entry, puzzle, posts: Post::ALL, start: Place::START };
    let (mut seen, mut waiting) = (HashSet::new(), vec![whole]);
    while let Some(setting) = waiting.pop() {
        if seen.insert(setting) && !(1..=3).all(|disks| is_legal(program, setting, disks, &mut waiting)) {
            return false;
        }
    }
    end_of(program, whole) == puzzle.end()
}

fn end_of(program: &Program, setting: Setting) -> Place {
    program.end_of(setting.procedure, 1, setting.puzzle.disks, setting.posts, setting.start)
}

/// Whether the single moves are legal and the disks end in one tower. Adds the calls to `calls`.
fn is_legal(program: &Program, setting: Setting, disks: usize, calls: &mut Vec<Setting>) -> bool {
    let Setting { procedure, puzzle, posts, start } = setting;
    let mut places = vec![start; disks];
    for step in program.body(procedure, disks) {
        match *step {
            Step::Disk { rank, from, to } if rank < disks => {
                let board = Board::with_places(puzzle, places.iter().copied());
                match board.judge(posts[from.index()], posts[to.index()]) {
                    Ok(step) if step.disk == rank + 1 => {
                        places[rank] = Place { post: step.to, face: step.face }
                    }
                    _ => return false,
                }
            }
            Step::Call { callee, fewer, from, to } if fewer < disks => {
                let (larger, tower) = places.split_at_mut(fewer);
                let (start, posts) = (tower[0], posts[from.index()].roles(posts[to.index()]));
                if start.post != posts[0] || tower.iter().any(|&place| place != start) {
                    return false;
                }
                let puzzle = larger.iter().fold(puzzle, |puzzle, &place| puzzle.above(place));
                let call = Setting { procedure: callee, puzzle, posts, start };
                tower.fill(end_of(program, call));
                calls.push(call);
            }
            _ => {}
        }
    }
    places.iter().all(|&place| place == end_of(program, setting))
}
