//! Solving and replaying from any position, against a plain search backwards from the goal.

use std::collections::{HashMap, VecDeque};

use mtoh_puzzle::replay::Replay;
use mtoh_puzzle::{Board, Colour, Error, Obstacle, Post, Puzzle, Solution};
use num_bigint::BigInt;
use proptest::prelude::*;

fn puzzles() -> Vec<Puzzle> {
    Puzzle::all_magnetic().chain([Puzzle::CLASSICAL]).collect()
}

fn read(puzzle: &str, text: &str) -> Result<Board, Error> {
    Board::read(puzzle.parse().unwrap(), text)
}

/// Every way to give each disk a post and each post that has disks a face, if the colouring allows it.
fn legal_positions(puzzle: Puzzle, disks: u32) -> Vec<Board> {
    let mut boards = Vec::new();
    for (code, faces) in (0..3usize.pow(disks)).flat_map(|code| (0..8).map(move |faces| (code, faces))) {
        let (mut text, mut is_legal) = (String::new(), true);
        for post in Post::ALL {
            let here: Vec<_> =
                (1..=disks).filter(|disk| code / 3usize.pow(disk - 1) % 3 == post.index()).collect();
            let face = Colour::ALL[faces >> post.index() & 1];
            is_legal &= match puzzle.colouring().of(post) {
                Some(colour) if !here.is_empty() => face == colour,
                _ => face == Colour::Red || puzzle.is_magnetic() && !here.is_empty(),
            };
            text += &format!("{post} {face} {here:?} ");
        }
        if is_legal {
            boards.push(Board::read(puzzle, &text).unwrap());
        }
    }
    boards
}

fn neighbours(board: &Board) -> Vec<(Post, Post, Board)> {
    let pairs = Post::ALL.into_iter().flat_map(|from| Post::ALL.map(|to| (from, to)));
    let play = |(from, to)| {
        let mut next = board.clone();
        next.play(from, to).ok().map(|_| (from, to, next))
    };
    pairs.filter_map(play).collect()
}

/// Every move can be undone, so the distance from the goal is the distance to it.
fn distances(positions: &[Board]) -> HashMap<Board, u64> {
    let mut queue: VecDeque<_> = positions.iter().filter(|board| board.is_solved()).cloned().collect();
    let mut distances: HashMap<_, _> = queue.iter().map(|goal| (goal.clone(), 0)).collect();
    while let Some(board) = queue.pop_front() {
        let distance = distances[&board] + 1;
        for (.., next) in neighbours(&board) {
            distances.entry(next.clone()).or_insert_with(|| {
                queue.push_back(next);
                distance
            });
        }
    }
    distances
}

fn solves_every_position(disks: u32) {
    let (mut stuck, mut wandering) = (0, 0);
    for puzzle in puzzles() {
        let positions = legal_positions(puzzle, disks);
        let distances = distances(&positions);
        for (index, start) in positions.iter().enumerate() {
            let (solution, fewest) =
                match (Solution::optimal_from(start.clone(), |_| {}), distances.get(start)) {
                    (Ok(solution), Some(&fewest)) => (solution, fewest),
                    (Err(Error::Unsolvable(obstacle)), None) => {
                        assert_ne!(obstacle, Obstacle::BlueSource);
                        stuck += usize::from(obstacle == Obstacle::NoRoute);
                        continue;
                    }
                    (solution, fewest) => {
                        panic!("{start:?}: {:?}, not {fewest:?}", solution.map(|s| s.length().clone()))
                    }
                };
            assert_eq!(*solution.length(), fewest.into(), "{start:?}");
            let (mut board, mut made, mut largest) = (start.clone(), 0, 0);
            for step in solution.moves() {
                assert_eq!(board.play(step.from, step.to), Ok(step));
                made += 1;
                largest += usize::from(step.disk == 1);
                if disks <= 3 || made == 1 + index as u64 % fewest {
                    assert_eq!(solution.nth_move(&made.into()), Some((step, board.clone())), "{start:?}");
                }
            }
            assert!(board.is_solved() && made == fewest, "{start:?}");
            wandering += usize::from(largest > 1);
        }
    }
    assert!(disks == 0 || stuck > 0 && wandering > 0, "the hard cases are among those tried");
}

#[test]
fn every_position_of_up_to_four_disks_gets_a_shortest_solution() {
    (0..=4).for_each(solves_every_position);
}

#[test]
#[ignore = "slow"]
fn every_position_of_five_and_six_disks_gets_a_shortest_solution() {
    (5..=6).for_each(solves_every_position);
}

fn replay(start: &Board, moves: impl IntoIterator<Item = (Post, Post)>) -> Replay {
    let mut replay = Replay::new(start.clone());
    replay.read_line("# The lines are one ahead of the moves.").unwrap();
    moves.into_iter().for_each(|(from, to)| replay.read_line(&format!("{from} {to}")).unwrap());
    replay
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_walk_is_measured_as_the_search_measures_it(
        puzzle in prop::sample::select(puzzles()),
        disks in 1..=5u32,
        start: prop::sample::Index,
        turns in prop::collection::vec(0..60usize, 0..40),
    ) {
        let positions = legal_positions(puzzle, disks);
        let (distances, start) = (distances(&positions), start.get(&positions));
        let (mut board, mut moves, mut detour) = (start.clone(), Vec::new(), None);
        for turn in turns {
            let mut choices = neighbours(&board);
            choices.sort_by_key(|(.., next)| distances.get(next).copied());
            let Some((from, to, next)) = choices.get(if turn < 6 { turn } else { 0 }).cloned() else { continue };
            moves.push((from, to));
            if distances.get(&next).map(|distance| distance + 1) != distances.get(&board).copied() {
                detour.get_or_insert((moves.len() as u64, moves.len() as u64 + 1));
            }
            board = next;
        }
        let standing = replay(start, moves).standing(|_| {});
        prop_assert_eq!(standing.optimum, distances.get(start).map(|&moves| moves.into()));
        prop_assert_eq!(standing.remaining, distances.get(&board).map(|&moves| moves.into()));
        prop_assert_eq!(standing.detour.map(|detour| (detour.number, detour.line)), detour);
    }
}

#[test]
fn a_detour_is_found_anywhere_in_a_long_list() {
    let solution = Solution::optimal("NNN".parse().unwrap(), 70).unwrap();
    for good in [65_535, 65_536, 140_000] {
        let mut moves: Vec<_> =
            solution.moves().take(good + 70_000).map(|step| (step.from, step.to)).collect();
        let (from, to) = moves[good - 1];
        moves.splice(good..good, [(to, from), (from, to)]);
        let standing = replay(solution.start(), moves).standing(|_| {});
        assert_eq!(standing.detour.unwrap().number, good as u64 + 1);
        assert_eq!(standing.optimum.as_ref(), Some(solution.length()));
        assert_eq!(standing.remaining, Some(solution.length() - (good + 70_000)));
    }
}

#[test]
fn the_rest_of_a_shortest_solution_is_shortest_with_many_disks() {
    for name in ["NNN", "RNB", "NBN", "ToH"] {
        let whole = Solution::optimal(name.parse().unwrap(), 150).unwrap();
        for sevenths in 1..7 {
            let made: BigInt = whole.length() * sevenths / 7;
            let (_, board) = whole.nth_move(&made).unwrap();
            let rest = Solution::optimal_from(board.clone(), |_| {}).unwrap();
            assert_eq!(*rest.length(), whole.length() - made);
            let made: BigInt = rest.length() / 3;
            let (_, later) = rest.nth_move(&made).unwrap();
            assert_eq!(Replay::new(later).standing(|_| {}).remaining, Some(rest.length() - made));
            assert!(rest.nth_move(rest.length()).unwrap().1.is_solved());
        }
    }
}

#[test]
fn a_large_disk_may_move_in_a_short_list() {
    let start = read("NNN", "S:R:1 I:B:2-100").unwrap();
    let (there, back) = ((Post::Source, Post::Destination), (Post::Destination, Post::Source));
    let mut replay = replay(&start, [there, back, there]);
    let standing = replay.standing(|_| {});
    let fewest = |board: &Board| Solution::optimal_from(board.clone(), |_| {}).unwrap().length().clone();
    assert_eq!(standing.remaining, Some(fewest(replay.board())));
    assert_eq!(standing.optimum, Some(fewest(&start)));
    assert_eq!(standing.detour.unwrap().number, 2);
}

#[test]
fn positions_are_read_as_people_write_them() {
    let board = read("RNN", "S:R:1,3,4,5 I:B:2").unwrap();
    assert_eq!(
        (board.stack(Post::Source), board.face(Post::Intermediate)),
        (&[1, 3, 4, 5][..], Some(Colour::Blue))
    );
    for text in [
        "i:blue:2 s:red:5,4,3,1 d:",
        "S: 1, 3-5 (red up)\nI: 2 (blue up)\nD: empty\n",
        "S=5–3,1; IB2; D:R:",
        "S 3..5 1 | I 2 B",
        r#"{"S":{"disks":[1,3,4,5],"face":"R"},"I":{"disks":[2],"face":"B"},"D":{"disks":[],"face":null}}"#,
    ] {
        assert_eq!(read("RNN", text).as_ref(), Ok(&board), "{text}");
    }
    assert_eq!(read("ToH", "S:1-3"), Board::start(Puzzle::CLASSICAL, 3));
}

#[test]
fn a_bad_position_is_told_its_fault() {
    for (puzzle, text, fault) in [
        ("NNN", "S:R:1,3", "disk 2 is missing"),
        ("NNN", "S:R:1-3 D:B:2", "disk 2 is on both S and D"),
        ("NNN", "S:R:1,1", "disk 1 is on S twice"),
        ("NNN", "S:R:1,3,2", "disk 2 would lie on the smaller disk 3"),
        ("NNN", "S:R:1 S:R:2", "post S is given twice"),
        ("NNN", "S:R:1 B:2", "both faces"),
        ("NNN", "S:1", "post S needs the face"),
        ("NNN", "S:R:0,1", "no disk 0"),
        ("NNN", "S:R:1-", "has no end"),
        ("NNN", "S:R:1.2", "`.` is not"),
        ("NNN", "S:R:1-99999999999999999999999", "past the limit"),
        ("NNN", "J:R:1", "`J` is not a post (S, I, D)"),
        ("NNN", "1,2", "a post must come before `1`"),
        ("NNN", " ", "names no post"),
        ("RBN", "I:R:1", "post I is blue"),
        ("ToH", "S:B:1", "never turned over"),
    ] {
        let message = read(puzzle, text).unwrap_err().to_string();
        assert!(message.contains(fault), "{text}: {message}");
    }
}
