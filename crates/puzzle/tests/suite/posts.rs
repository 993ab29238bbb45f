//! The search on three to five posts, against a plain one that shares no code with it.

use std::collections::{HashMap, VecDeque};

use mtoh_puzzle::posts::{Board, Puzzle, Refusal, Replay, Search};
use mtoh_puzzle::{Colour, Rule, levels};

const MEMORY: u64 = 1 << 30;

fn colourings(posts: u32) -> impl Iterator<Item = String> {
    let letter = |code: u32, post| ['N', 'R', 'B'][(code / 3u32.pow(post) % 3) as usize];
    (0..3u32.pow(posts)).map(move |code| (0..posts).map(|post| letter(code, post)).collect())
}

fn puzzle(colouring: &str, goal: Colour) -> Puzzle {
    colouring.parse::<Puzzle>().unwrap().ending(goal)
}

fn distance(board: &Board) -> Option<usize> {
    match Search::within(MEMORY).fewest_moves(board, &mut |_| {}) {
        Err(Refusal::Unsolvable(_)) => None,
        moves => Some(moves.unwrap()),
    }
}

fn fewest(colouring: &str, goal: Colour, disks: usize) -> Option<usize> {
    distance(&Board::start(puzzle(colouring, goal), disks).ok()?)
}

/// The post and the face of each disk, largest first.
type Plain = Vec<(usize, char)>;

/// The distance of every position from `origin`.
fn plain_search(colouring: &str, origin: Plain) -> HashMap<Plain, usize> {
    let takes = |post: usize, face| ['N', face].contains(&char::from(colouring.as_bytes()[post]));
    if !origin.iter().all(|&(post, face)| takes(post, face)) {
        return HashMap::new();
    }
    let (mut distances, mut queue) = (HashMap::from([(origin.clone(), 0)]), VecDeque::from([origin]));
    while let Some(position) = queue.pop_front() {
        for (disk, to) in (0..position.len()).flat_map(|disk| (0..colouring.len()).map(move |to| (disk, to)))
        {
            let (from, face) = (position[disk].0, if position[disk].1 == 'R' { 'B' } else { 'R' });
            let is_free = position[disk + 1..].iter().all(|&(post, _)| post != from && post != to);
            let attracts = position.iter().all(|&(post, shown)| post != to || shown == face);
            if from != to && is_free && attracts && takes(to, face) {
                let mut next = position.clone();
                next[disk] = (to, face);
                if !distances.contains_key(&next) {
                    distances.insert(next.clone(), distances[&position] + 1);
                    queue.push_back(next);
                }
            }
        }
    }
    distances
}

fn read(puzzle: Puzzle, position: &Plain) -> Board {
    let letters = if puzzle.posts() == 4 { "SIJD" } else { "SIJKD" };
    let pile = |(post, letter)| {
        let disks = (1..).zip(position).filter(|(_, place)| place.0 == post);
        format!("{letter} {}", disks.map(|(disk, place)| format!("{} {disk} ", place.1)).collect::<String>())
    };
    Board::read(puzzle, &letters.chars().enumerate().map(pile).collect::<String>()).unwrap()
}

/// Replays the solution from `board` as text, and gives its length.
fn solved_length(board: &Board) -> usize {
    let mut replay = Replay::new(board.clone());
    for (step, _) in Search::within(MEMORY).solve(board, &mut |_| {}).unwrap() {
        replay.read_line(&format!("disk {} {} {} {}", step.disk, step.from, step.to, step.face)).unwrap();
    }
    assert!(replay.is_solved(), "{board:?}");
    replay.moves() as usize
}

#[test]
fn reproduces_the_reference_values() {
    let rows: [(&str, Colour, &[usize]); 7] = [
        ("NNNN", Colour::Blue, &[1, 4, 7, 12, 19, 26, 37, 50, 67, 86]),
        ("NNNN", Colour::Red, &[2, 4, 8, 14, 20, 30, 40, 54, 68, 90]),
        ("RNNB", Colour::Blue, &[1, 4, 7, 12, 19, 26, 37, 50, 69, 90]),
        ("RRBB", Colour::Blue, &[1, 4, 7, 12, 21, 30, 41, 56, 75, 102]),
        ("RBBB", Colour::Blue, &[1, 4, 7, 14, 23, 32, 47, 68, 93, 120]),
        ("RRRB", Colour::Blue, &[1, 4, 7, 14, 23, 32, 47, 68, 93, 120]),
        ("NNNNN", Colour::Blue, &[1, 4, 7, 10, 15, 20, 25, 32]),
    ];
    for (colouring, goal, row) in rows {
        for (disks, &moves) in (1..).zip(row) {
            assert_eq!(fewest(colouring, goal, disks), Some(moves), "{colouring} {goal} {disks}");
        }
        assert_eq!(
            solved_length(&Board::start(puzzle(colouring, goal), row.len()).unwrap()),
            row[row.len() - 1]
        );
    }
}

#[test]
fn agrees_with_a_plain_search_on_every_colouring() {
    for (posts, disks) in [(4, 1), (4, 2), (4, 3), (4, 5), (5, 1), (5, 4)] {
        for colouring in colourings(posts) {
            let distances = plain_search(&colouring, vec![(0, 'R'); disks]);
            for goal in Colour::ALL {
                let expected = distances.get(&vec![(colouring.len() - 1, goal.letter()); disks]).copied();
                assert_eq!(fewest(&colouring, goal, disks), expected, "{colouring} {goal} {disks}");
                if let Some(moves) = expected {
                    assert_eq!(solved_length(&Board::start(puzzle(&colouring, goal), disks).unwrap()), moves);
                }
            }
        }
    }
}

/// The last cases have so many disks that a layer has several blocks.
#[test]
fn agrees_with_a_plain_search_from_other_positions() {
    let small = colourings(4).map(|colouring| (colouring, 4, 4));
    let large = [("RRBB", 9, 20), ("NNNNN", 6, 40), ("RNBRN", 7, 40)];
    for (colouring, disks, tried) in
        small.chain(large.map(|(name, disks, tried)| (name.into(), disks, tried)))
    {
        let mut distances = Vec::from_iter(plain_search(&colouring, vec![(colouring.len() - 1, 'B'); disks]));
        distances.sort();
        for (position, moves) in distances.iter().step_by(distances.len() / tried + 1) {
            let board = read(puzzle(&colouring, Colour::Blue), position);
            assert_eq!((distance(&board), solved_length(&board)), (Some(*moves), *moves), "{board:?}");
        }
    }
}

#[test]
fn agrees_with_the_level_method_on_three_posts() {
    for three in mtoh_puzzle::Puzzle::all_magnetic() {
        for disks in [0, 1, 2, 3, 6, 9] {
            let expected = levels::optimum(three, disks, |_| {}).ok().map(|found| found.moves().to_string());
            let found = fewest(&three.to_string(), three.goal(), disks);
            assert_eq!(found.map(|moves| moves.to_string()), expected, "{three:?} {disks}");
        }
    }
}

#[test]
fn stays_within_its_memory() {
    let neutral = puzzle("NNNN", Colour::Blue);
    for (disks, memory) in [(8, 1000), (25, MEMORY), (20_000, u64::MAX)] {
        let start = Board::start(neutral, disks).unwrap();
        let refusal = Search::within(memory).fewest_moves(&start, &mut |_| {});
        assert!(
            matches!(refusal, Err(Refusal::TooLarge { bytes, .. }) if bytes > memory as f64),
            "{refusal:?}"
        );
    }
    assert_eq!(distance(&Board::read(neutral, "D:B:1-27 J:R:28").unwrap()), Some(1));
}

#[test]
fn numbers_stand_for_the_posts_in_order() {
    let played = |colouring, lines: &[&str]| {
        let mut replay = Replay::new(Board::start(puzzle(colouring, Colour::Blue), 1).unwrap());
        lines.iter().try_for_each(|line| replay.read_line(line)).map(|()| replay)
    };
    assert!(played("NNNN", &["1 3", "J->I", "2 4"]).unwrap().is_solved());
    assert!(played("NNNNN", &["1 4", "kj", "3 to destination"]).unwrap().is_solved());
    assert_eq!(played("NNRN", &["S J"]).unwrap().illegal().unwrap().violation.rule(), Rule::PreColouring);
    assert_eq!(played("NNNN", &["S K"]).unwrap_err().cause, "`K` is not a post");
    assert_eq!(played("NNNN", &["1 5"]).unwrap_err().cause, "`5` is not a post");
}
