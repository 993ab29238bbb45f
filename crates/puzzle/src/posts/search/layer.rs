//! The positions at one distance from an end, and the step to the next distance.
//!
//! A layer is cut into blocks by the posts of the large disks. Nearly every move is one of a small disk and
//! stays in its block, where a bit array that fits the processor's cache weeds out repeats.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::frame::{Frame, Graph, MAX_MOVES};
use super::packed::Stacks;

/// The bits in which the positions of a block differ. They end with a disk's field, for any number of posts.
const LOW_BITS: u32 = 20;
/// About as many positions are expanded between two reports.
const BATCH: usize = 1 << 20;
/// What the map and the allocator take for a block.
const BLOCK_BYTES: usize = 80;

fn split(word: u64) -> (u64, u32) {
    (word >> LOW_BITS, word as u32 & ((1 << LOW_BITS) - 1))
}

fn join(high: u64, low: u32) -> u64 {
    high << LOW_BITS | u64::from(low)
}

/// A set of the positions of one block. It is left empty after each use.
struct Marks(Vec<u64>);

impl Marks {
    fn new() -> Marks {
        Marks(vec![0; 1 << (LOW_BITS - 6)])
    }

    /// Whether the position is new.
    #[inline(always)]
    fn insert(&mut self, low: u32) -> bool {
        let is_new = !self.contains(low);
        self.0[low as usize / 64] |= 1 << (low % 64);
        is_new
    }

    #[inline(always)]
    fn contains(&self, low: u32) -> bool {
        self.0[low as usize / 64] >> (low % 64) & 1 == 1
    }

    fn extend(&mut self, lows: &[u32]) {
        lows.iter().for_each(|&low| _ = self.insert(low));
    }

    fn clear(&mut self, lows: &[u32]) {
        lows.iter().for_each(|&low| self.0[low as usize / 64] = 0);
    }
}

#[derive(Default)]
pub(super) struct Layer {
    blocks: BTreeMap<u64, Vec<u32>>,
    positions: usize,
}

impl Layer {
    pub fn of(word: u64) -> Layer {
        let (mut layer, (high, low)) = (Layer::default(), split(word));
        layer.add(high, &[low]);
        layer
    }

    pub fn positions(&self) -> usize {
        self.positions
    }

    pub fn bytes(&self) -> usize {
        self.positions * size_of::<u32>() + self.blocks.len() * BLOCK_BYTES
    }

    fn block(&self, high: u64) -> &[u32] {
        self.blocks.get(&high).map_or(&[], Vec::as_slice)
    }

    fn add(&mut self, high: u64, lows: &[u32]) {
        if !lows.is_empty() {
            let block = self.blocks.entry(high).or_default();
            block.reserve_exact(lows.len());
            block.extend(lows);
            self.positions += lows.len();
        }
    }

    /// The layer after this one. Every move can be undone, and changes the parity of the red faces, so each
    /// neighbour lies in that layer or in `before`.
    ///
    /// `goes_on(positions, bytes)` hears of the positions just expanded and the size of the unfinished
    /// layer. If it says no, the result is `None`.
    pub fn next(
        &self,
        before: &Layer,
        graph: &Graph,
        goes_on: &mut dyn FnMut(usize, usize) -> bool,
    ) -> Option<Layer> {
        let (mut next, mut strays) = (Layer::default(), Vec::<u64>::new());
        let blocks: Vec<_> = self.blocks.iter().collect();
        for batch in blocks.chunks(blocks.len().div_ceil(self.positions / BATCH + 1).max(1)) {
            let expanded: Vec<_> = batch
                .par_iter()
                .with_min_len(16)
                .map_init(Marks::new, |marks, &(&high, lows)| {
                    (high, expand(graph, high, lows, before.block(high), marks))
                })
                .collect();
            for (high, (near, far)) in expanded {
                next.add(high, &near);
                strays.extend(far);
            }
            let positions = batch.iter().map(|(_, lows)| lows.len()).sum();
            if !goes_on(positions, next.bytes() + strays.capacity() * size_of::<u64>()) {
                return None;
            }
        }
        strays.par_sort_unstable();
        let mut marks = Marks::new();
        for words in strays.chunk_by(|a, b| split(*a).0 == split(*b).0) {
            let high = split(words[0]).0;
            let known = [before.block(high), next.block(high)];
            known.iter().for_each(|lows| marks.extend(lows));
            let new: Vec<u32> =
                words.iter().map(|&word| split(word).1).filter(|&low| marks.insert(low)).collect();
            known.iter().chain([&&new[..]]).for_each(|lows| marks.clear(lows));
            next.add(high, &new);
        }
        Some(next)
    }

    /// A position of the puzzle that is both in this layer and in `other`, each seen in its own frame.
    pub fn shared(&self, frame: &Frame, other: &Layer, other_frame: &Frame) -> Option<Stacks> {
        let mut marks = Marks::new();
        for (&high, lows) in &self.blocks {
            for symmetry in 0..frame.symmetries() {
                let position = |low| frame.leave(join(high, low), symmetry);
                let there = |low| split(other_frame.enter(&position(low)));
                // The large disks decide the order of the posts that hold them, so a block maps into one block.
                let targets = other.block(there(lows[0]).0);
                if targets.is_empty() {
                    continue;
                }
                marks.extend(targets);
                if let Some(&low) = lows.iter().find(|&&low| marks.contains(there(low).1)) {
                    return Some(position(low));
                }
                marks.clear(targets);
            }
        }
        None
    }
}

/// The neighbours of a block's positions: those within the block that are not in `before`, and all others.
fn expand(graph: &Graph, high: u64, lows: &[u32], before: &[u32], marks: &mut Marks) -> (Vec<u32>, Vec<u64>) {
    const RUN: usize = 64;
    let (mut near, mut far) = (Vec::with_capacity(2 * lows.len()), Vec::new());
    let (mut words, mut new) = ([0; RUN * MAX_MOVES + 1], [0; RUN * MAX_MOVES + 1]);
    marks.extend(before);
    // Counting instead of branching, in long runs, spares the processor its wrong guesses.
    for run in lows.chunks(RUN) {
        let (mut found, mut kept) = (0, 0);
        for &low in run {
            found +=
                graph.neighbours(join(high, low), words[found..].first_chunk_mut().expect("there is room"));
        }
        for &word in &words[..found] {
            let (block, low) = split(word);
            if block == high {
                new[kept] = low;
                kept += usize::from(marks.insert(low));
            } else {
                far.push(word);
            }
        }
        near.extend(&new[..kept]);
    }
    marks.clear(before);
    marks.clear(&near);
    (near, far)
}
