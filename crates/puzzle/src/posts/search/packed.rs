//! A position in one word: a bit for each post that shows blue, and above those the post of each disk,
//! the largest disk highest.

use std::ops::RangeInclusive;

use crate::Colour;
use crate::posts::{Board, MAX_POSTS};

/// For each post, the lowest bit of the field of each of its disks, plus [`BLUE`] if they show blue.
/// An empty post is 0, and the post with the larger bottom disk has the larger number.
pub(super) type Stacks = [u64; MAX_POSTS];

pub(super) const BLUE: u64 = 1;

/// The bits below the first disk, and those of each disk.
const fn widths(posts: usize) -> (usize, usize) {
    if posts <= 4 { (4, 2) } else { (5, 3) }
}

/// The most disks that fit a word.
pub(super) const fn most_disks(posts: usize) -> usize {
    (64 - widths(posts).0) / widths(posts).1
}

/// The lowest bit of a disk's field; `rank` is 0 for the smallest disk.
fn field(posts: usize, rank: usize) -> u64 {
    1 << (widths(posts).0 + rank * widths(posts).1)
}

#[inline(always)]
pub(super) fn pack(stacks: &Stacks) -> u64 {
    let mut word = 0;
    for (post, stack) in stacks.iter().enumerate() {
        word |= ((stack & !BLUE) * post as u64) | (stack & BLUE) << post;
    }
    word
}

#[inline(always)]
pub(super) fn unpack(word: u64, posts: usize, fields: u64) -> Stacks {
    let (low, middle) = (word & fields, word >> 1 & fields);
    let high = if posts > 4 { word >> 2 & fields } else { 0 };
    let blue = |post: usize| word >> post & BLUE;
    [
        fields & !(low | middle | high) | blue(0),
        low & !middle | blue(1),
        middle & !low | blue(2),
        low & middle | blue(3),
        if posts > 4 { high | blue(4) } else { 0 },
    ]
}

/// The position of some `disks` of `board`.
pub(super) fn of_board(board: &Board, disks: &RangeInclusive<usize>) -> Stacks {
    let (mut stacks, posts) = (Stacks::default(), board.puzzle().posts());
    for (stack, stand) in stacks.iter_mut().zip(board.stands()) {
        let kept = stand.disks.iter().filter(|&disk| disks.contains(disk));
        *stack = kept.map(|disk| field(posts, disks.end() - disk)).sum();
        *stack |= u64::from(*stack != 0 && stand.face == Some(Colour::Blue));
    }
    stacks
}
