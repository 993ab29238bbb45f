//! What the game looks up in place of rules: each position's distance, and each move's verdict.

use std::collections::{BTreeMap, HashSet};

use mtoh_puzzle::{Board, Move, Post, Violation};

use super::{place, places};

/// What [`Board::play`] said to each move that was tried, by [`move_key`].
#[derive(Default)]
pub(super) struct Verdicts {
    /// The disk's new place.
    pub landings: BTreeMap<String, u32>,
    /// An index of `reasons`.
    pub refusals: BTreeMap<String, usize>,
    pub reasons: Vec<String>,
}

impl Verdicts {
    /// Tries every move in every position that `goal` leads to. Returns the codes of the positions
    /// at distance 0, 1, ...; any move can be taken back, so that is also their distance to `goal`.
    pub fn explore(&mut self, goal: Board) -> Vec<String> {
        let mut seen = HashSet::from([code(&goal)]);
        let mut layers = Vec::new();
        let mut layer = vec![goal];
        while !layer.is_empty() {
            layers.push(layer.iter().map(code).collect());
            for board in std::mem::take(&mut layer) {
                let mut next = board.clone();
                for (from, to) in pairs() {
                    let verdict = next.play(from, to);
                    self.record(move_key(&board, from, to), &verdict);
                    if verdict.is_ok() {
                        let reached = std::mem::replace(&mut next, board.clone());
                        layer.extend(seen.insert(code(&reached)).then_some(reached));
                    }
                }
            }
        }
        layers
    }

    fn record(&mut self, key: String, verdict: &Result<Move, Violation>) {
        match verdict {
            Ok(step) => {
                self.landings.insert(key, place(step.to, step.face) as u32 - '0' as u32);
            }
            Err(violation) => {
                self.refusals.entry(key).or_insert_with(|| {
                    let reason = violation.to_string();
                    self.reasons.iter().position(|known| *known == reason).unwrap_or_else(|| {
                        self.reasons.push(reason);
                        self.reasons.len() - 1
                    })
                });
            }
        }
    }
}

fn pairs() -> impl Iterator<Item = (Post, Post)> {
    Post::ALL.into_iter().flat_map(|from| Post::ALL.map(|to| (from, to))).filter(|(from, to)| from != to)
}

/// For each of the two posts, its top disk's number and place; or 0 and the post's position.
fn move_key(board: &Board, from: Post, to: Post) -> String {
    let digit = |number: usize| char::from(b'0' + number as u8);
    let top = |post| match board.stack(post).last().zip(board.face(post)) {
        Some((&disk, face)) => [digit(disk), place(post, face)],
        None => ['0', digit(post.index())],
    };
    [top(from), top(to)].as_flattened().iter().collect()
}

/// The places as a number in base 6, written in base 36: a character for two disks.
fn code(board: &Board) -> String {
    let character = |pair: &[u8]| {
        let value = pair.iter().fold(0, |value, digit| 6 * value + u32::from(digit - b'0'));
        char::from_digit(value, 36).expect("a place is below 6")
    };
    places(board).as_bytes().rchunks(2).rev().map(character).collect()
}

#[cfg(test)]
mod tests {
    use mtoh_puzzle::Puzzle;

    use super::*;

    #[test]
    fn the_layers_hold_every_reachable_position_once() {
        for (disks, positions) in (1usize..).zip([6, 30, 114, 390, 1266]) {
            let layers = Verdicts::default().explore(Board::start("NNN".parse().unwrap(), disks).unwrap());
            assert_eq!(layers.concat().len(), positions * disks.div_ceil(2));
        }
    }

    /// The keys see only two top disks, and the distances rest on moves being reversible.
    #[test]
    fn the_tables_agree_with_the_board_in_every_position() {
        for puzzle in Puzzle::all_magnetic().chain([Puzzle::CLASSICAL]) {
            let Ok(start) = Board::start(puzzle, 4) else { continue };
            let mut verdicts = Verdicts::default();
            verdicts.explore(start.clone());
            let mut seen = HashSet::from([start.clone()]);
            let mut waiting = vec![start];
            while let Some(board) = waiting.pop() {
                for (from, to) in pairs() {
                    let (key, mut next) = (move_key(&board, from, to), board.clone());
                    match next.play(from, to) {
                        Ok(step) => {
                            let landing = char::from_digit(verdicts.landings[&key], 6);
                            assert_eq!(landing, Some(place(to, step.face)));
                            waiting.extend(seen.insert(next.clone()).then(|| next.clone()));
                            next.play(to, from).unwrap();
                            assert_eq!(next, board);
                        }
                        Err(violation) => {
                            assert!(!verdicts.landings.contains_key(&key));
                            assert_eq!(verdicts.reasons[verdicts.refusals[&key]], violation.to_string());
                        }
                    }
                }
            }
        }
    }
}
