//! Breadth-first search from two positions until the layers meet.

use super::frame::Frame;
use super::layer::Layer;
use super::packed::{BLUE, Stacks};
use crate::posts::Puzzle;

/// Hears of the positions just expanded and of the bytes in use, and says whether to go on.
pub(super) type Watcher<'a> = &'a mut dyn FnMut(usize, usize) -> bool;

/// Why a search ended without a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    NoRoute,
    Watcher,
}

/// The length of a shortest path, and a position on one. It is not an end if the path has any other.
pub(super) struct Meeting {
    pub moves: usize,
    position: Stacks,
}

struct Side {
    frame: Frame,
    depth: usize,
    before: Layer,
    last: Layer,
}

impl Side {
    fn new(puzzle: Puzzle, end: &Stacks) -> Side {
        let frame = Frame::new(puzzle, end);
        Side { depth: 0, before: Layer::default(), last: Layer::of(frame.graph.origin), frame }
    }

    fn bytes(&self) -> usize {
        self.before.bytes() + self.last.bytes()
    }

    fn advance(&mut self, other: &Side, watcher: Watcher) -> Result<(), Stop> {
        let held = self.bytes() + other.bytes();
        let mut goes_on = |positions, bytes| watcher(positions, held + bytes);
        let next = self.last.next(&self.before, &self.frame.graph, &mut goes_on).ok_or(Stop::Watcher)?;
        self.before = std::mem::replace(&mut self.last, next);
        self.depth += 1;
        if self.last.positions() == 0 { Err(Stop::NoRoute) } else { Ok(()) }
    }
}

pub(super) fn meet(puzzle: Puzzle, ends: [&Stacks; 2], watcher: Watcher) -> Result<Meeting, Stop> {
    // Each move turns one disk over, so all paths between two positions have the same parity.
    let blue_disks =
        ends.into_iter().flatten().map(|stack| (stack & BLUE) as u32 * (stack & !BLUE).count_ones());
    let parity = blue_disks.sum::<u32>() as usize % 2;
    let [mut one, mut other] = ends.map(|end| Side::new(puzzle, end));
    let is_mirrored = one.frame.graph == other.frame.graph;
    loop {
        let facing = match is_mirrored {
            true if parity == 0 => Some((&one.last, 2 * one.depth)),
            true => (one.depth > 0).then(|| (&one.before, 2 * one.depth - 1)),
            false => Some((&other.last, one.depth + other.depth)).filter(|(_, moves)| moves % 2 == parity),
        };
        if let Some((layer, moves)) = facing
            && let Some(position) = one.last.shared(&one.frame, layer, &other.frame)
        {
            return Ok(Meeting { moves, position });
        }
        let cost = |side: &Side| (side.depth > 0, side.last.positions());
        if !is_mirrored && cost(&other) < cost(&one) {
            std::mem::swap(&mut one, &mut other);
        }
        one.advance(&other, watcher)?;
    }
}

/// Appends the (from, to) of a shortest path. No layer was kept, so each half is searched anew; the halves
/// are far smaller searches than the whole.
pub(super) fn trace(
    puzzle: Puzzle,
    [start, end]: [&Stacks; 2],
    watcher: Watcher,
    path: &mut Vec<(usize, usize)>,
) -> Result<(), Stop> {
    let Meeting { moves, position } = meet(puzzle, [start, end], watcher)?;
    if moves > 1 {
        trace(puzzle, [start, &position], watcher, path)?;
        return trace(puzzle, [&position, end], watcher, path);
    }
    let loses = |a: &Stacks, b: &Stacks| (0..a.len()).find(|&post| a[post] & !b[post] & !BLUE != 0);
    path.extend(loses(start, end).zip(loses(end, start)));
    Ok(())
}
