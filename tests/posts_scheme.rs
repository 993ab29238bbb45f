//! The figures for four and five posts in "Beyond the paper", and the Frame-Stewart-like scheme beside them.

use std::collections::HashMap;

use mtoh_puzzle::posts::{Board, Search};
use mtoh_puzzle::{Colour, Puzzle, levels, posts};

use crate::support::root;

/// A tower of so many disks goes from the first post, red up, to the last, with this face up.
type Task = (String, Colour, usize);

#[derive(Default)]
struct Scheme(HashMap<Task, Option<u64>>);

impl Scheme {
    /// Parks the k smallest disks using all posts, moves the rest with one post fewer, and brings the k back;
    /// with the best k, parking post and parking face. Three posts take their optimum.
    fn moves(&mut self, task: Task) -> Option<u64> {
        let (colouring, goal, disks) = task.clone();
        if let Some(&known) = self.0.get(&task) {
            return known;
        }
        let posts: Vec<char> = colouring.chars().collect();
        let best = if disks == 0 {
            Some(0)
        } else if posts.len() == 3 {
            let optimum = levels::optimum(Puzzle::magnetic(colouring.parse().unwrap(), goal), disks, |_| {});
            optimum.ok().map(|optimum| u64::try_from(optimum.moves()).unwrap())
        } else {
            let places = (1..posts.len() - 1).flat_map(|post| Colour::ALL.map(|face| (post, face)));
            let choices = places.flat_map(|place| (0..disks).map(move |parked| (place, parked)));
            choices.filter_map(|(place, parked)| self.parking(&posts, goal, disks, place, parked)).min()
        };
        self.0.insert(task, best);
        best
    }

    fn parking(
        &mut self,
        posts: &[char],
        goal: Colour,
        disks: usize,
        place: (usize, Colour),
        parked: usize,
    ) -> Option<u64> {
        let (start, end) = ((0, Colour::Red), (posts.len() - 1, goal));
        // The larger disks colour the post on which they lie.
        let above = |(post, face): (usize, Colour)| {
            let mut posts = posts.to_vec();
            posts[post] = face.letter();
            posts
        };
        let mut fewer = posts.to_vec();
        fewer.remove(place.0);
        let rest = self.moves((String::from_iter(fewer), goal, disks - parked))?;
        Some(
            self.transfer(&above(start), start, place, parked)?
                + rest
                + self.transfer(&above(end), place, end, parked)?,
        )
    }

    /// Renames the posts and the colours so that the transfer is a [`Task`].
    fn transfer(
        &mut self,
        posts: &[char],
        from: (usize, Colour),
        to: (usize, Colour),
        disks: usize,
    ) -> Option<u64> {
        let others = (0..posts.len()).filter(|post| ![from.0, to.0].contains(post));
        let renamed = |post: usize| match (from.1, posts[post]) {
            (Colour::Blue, 'R') => 'B',
            (Colour::Blue, 'B') => 'R',
            (_, letter) => letter,
        };
        let goal = if from.1 == to.1 { Colour::Red } else { Colour::Blue };
        self.moves(([from.0].into_iter().chain(others).chain([to.0]).map(renamed).collect(), goal, disks))
    }
}

/// The colouring, the goal and the numbers of each row of the page's table.
fn optima() -> Vec<(String, Colour, Vec<u64>)> {
    let page = std::fs::read_to_string(root().join("docs/beyond-the-paper.md")).unwrap();
    let lines = page
        .split_once("| Fewest moves for N = 1, 2, ... |")
        .unwrap()
        .1
        .lines()
        .skip(2)
        .take_while(|line| line.starts_with('|'));
    let mut rows = Vec::new();
    for cells in lines.map(|line| line.split('|').map(str::trim).collect::<Vec<_>>()) {
        let (colourings, goal) = cells[1].split_once(", ").unwrap();
        let goal = Colour::ALL.into_iter().find(|colour| colour.to_string() == goal).unwrap();
        let numbers: Vec<u64> = cells[2].split(", ").map(|number| number.parse().unwrap()).collect();
        rows.extend(colourings.split(" and ").map(|colouring| (colouring.to_owned(), goal, numbers.clone())));
    }
    assert!(!rows.is_empty());
    rows
}

fn fewest(colouring: &str, goal: Colour, disks: usize) -> Option<u64> {
    let start = Board::start(colouring.parse::<posts::Puzzle>().unwrap().ending(goal), disks).ok()?;
    Search::within(1 << 30).fewest_moves(&start, &mut |_| {}).ok().map(|moves| moves as u64)
}

#[test]
fn the_listed_optima_are_those_of_the_search_up_to_eleven_disks() {
    for (colouring, goal, optima) in optima() {
        for (disks, moves) in (1..=11).zip(optima) {
            assert_eq!(fewest(&colouring, goal, disks), Some(moves), "{colouring} {goal} {disks}");
        }
    }
}

#[test]
fn the_scheme_gives_every_listed_optimum() {
    let mut scheme = Scheme::default();
    for (colouring, goal, optima) in optima() {
        for (disks, moves) in (1..).zip(optima) {
            assert_eq!(
                scheme.moves((colouring.clone(), goal, disks)),
                Some(moves),
                "{colouring} {goal} {disks}"
            );
        }
    }
}

/// The colourings, goals and sizes at which the scheme and the search differ, with the moves of both.
fn misses(posts: u32, most_disks: usize) -> Vec<(Task, Option<u64>, Option<u64>)> {
    let letter = |code: u32, post| ['N', 'R', 'B'][(code / 3u32.pow(post) % 3) as usize];
    let colourings =
        (0..3u32.pow(posts)).map(|code| (0..posts).map(|post| letter(code, post)).collect::<String>());
    let (mut scheme, mut misses) = (Scheme::default(), Vec::new());
    // The order of the posts between S and D makes no difference.
    for colouring in colourings.filter(|name| name.as_bytes()[1..name.len() - 1].is_sorted()) {
        for (goal, disks) in
            Colour::ALL.into_iter().flat_map(|goal| (1..=most_disks).map(move |disks| (goal, disks)))
        {
            let task = (colouring.clone(), goal, disks);
            let (planned, fewest) = (scheme.moves(task.clone()), fewest(&colouring, goal, disks));
            misses.extend((planned != fewest).then_some((task, planned, fewest)));
        }
    }
    misses
}

#[test]
fn the_scheme_is_optimal_for_every_colouring_with_few_disks() {
    assert_eq!(misses(4, 10), []);
    assert_eq!(misses(5, 8), []);
}
