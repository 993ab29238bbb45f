//! Reads a position, on any number of posts, as people type it and as mtoh prints it.
//!
//! ```text
//! position = (post (face | disk | disk-disk)*)+
//! ```
//!
//! So `S:R:1,3 I:B:2`, `s red 3 1; i blue 2` and `S: 1, 3 (red up) I: 2 (blue up) D: empty` are the same.

use std::ops::RangeInclusive;

use crate::{Colour, Error, MAX_DISKS};

/// A message quotes no more of a word than this.
const QUOTED_CHARS: usize = 24;
const SEPARATORS: &str = ",:;=|/()[]{}\"'";
const DASHES: [&str; 3] = ["-", "–", ".."];
const FILLERS: [&str; 10] = ["up", "empty", "none", "null", "post", "disk", "disks", "disc", "discs", "face"];

/// What stands on one post.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Pile {
    /// From the bottom up, so the numbers rise.
    pub disks: Vec<usize>,
    /// `None` if there are no disks.
    pub face: Option<Colour>,
}

/// What the text says of one post.
#[derive(Clone, Default)]
struct Written {
    runs: Vec<RangeInclusive<usize>>,
    face: Option<Colour>,
}

/// The piles of a legal position, in the order of `posts`, which gives each post's capital letter and colour.
/// The face may be left out where it has no choice: on a coloured post, or if the disks are not `magnetic`.
pub(crate) fn read(text: &str, posts: &[(char, Option<Colour>)], magnetic: bool) -> Result<Vec<Pile>, Error> {
    let letters: Vec<char> = posts.iter().map(|post| post.0).collect();
    let piles = || -> Result<Vec<Pile>, String> {
        let written = parse(text, &letters)?;
        check_numbers(&written, &letters)?;
        written.into_iter().zip(posts).map(|(written, &post)| pile(written, post, magnetic)).collect()
    };
    piles().map_err(Error::BadPosition)
}

fn parse(text: &str, letters: &[char]) -> Result<Vec<Written>, String> {
    let mut posts: Vec<Option<Written>> = vec![None; letters.len()];
    let mut current = None;
    let mut words = words(text).peekable();
    while let Some(word) = words.next() {
        if FILLERS.iter().any(|filler| word.eq_ignore_ascii_case(filler)) {
            continue;
        }
        // A face may cling to its post, as in `SR`.
        let (initial, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
        let post = letters.iter().position(|letter| initial.eq_ignore_ascii_case(&letter.to_string()));
        if let Some(post) = post.filter(|_| rest.is_empty() || face(rest).is_some()) {
            if posts[post].replace(Written { runs: Vec::new(), face: face(rest) }).is_some() {
                return Err(format!("post {} is given twice", letters[post]));
            }
            current = Some(post);
            continue;
        }
        if face(word).is_none() && !is_number(word) {
            let letters: Vec<_> = letters.iter().map(char::to_string).collect();
            return Err(format!("{} is not a post ({}), a face or a disk", quoted(word), letters.join(", ")));
        }
        let post = current.ok_or_else(|| format!("a post must come before {}", quoted(word)))?;
        let written = posts[post].get_or_insert_default();
        if let Some(face) = face(word) {
            if written.face.replace(face).is_some_and(|earlier| earlier != face) {
                let letter = letters[post];
                return Err(format!("post {letter} is given both faces, but all its disks show one colour"));
            }
            continue;
        }
        let first = disk(word)?;
        let last = match words.next_if(|word| DASHES.contains(word)).map(|_| words.next()) {
            None => first,
            Some(Some(word)) if is_number(word) => disk(word)?,
            Some(_) => return Err(format!("the range that starts at disk {first} has no end")),
        };
        written.runs.push(first.min(last)..=first.max(last));
    }
    current.ok_or("it names no post")?;
    Ok(posts.into_iter().map(Option::unwrap_or_default).collect())
}

/// The runs of letters, of digits, and of other signs than separators.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let kind = |c: char| (c.is_alphabetic(), c.is_ascii_digit());
    text.split(|c: char| c.is_whitespace() || SEPARATORS.contains(c)).flat_map(move |mut rest| {
        std::iter::from_fn(move || {
            let first = kind(rest.chars().next()?);
            let word;
            (word, rest) = rest.split_at(rest.find(|c| kind(c) != first).unwrap_or(rest.len()));
            Some(word)
        })
    })
}

fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit())
}

fn face(word: &str) -> Option<Colour> {
    let is = |name: String| word.eq_ignore_ascii_case(&name);
    Colour::ALL.into_iter().find(|colour| is(colour.to_string()) || is(colour.letter().into()))
}

fn disk(digits: &str) -> Result<usize, String> {
    match digits.parse() {
        Ok(0) => Err("there is no disk 0: the largest is disk 1".into()),
        Ok(disk) if disk <= MAX_DISKS => Ok(disk),
        _ => Err(format!("disk {} is past the limit of {MAX_DISKS} disks", quoted(digits))),
    }
}

fn quoted(word: &str) -> String {
    let shown: String = word.chars().take(QUOTED_CHARS).flat_map(char::escape_debug).collect();
    format!("`{shown}{}`", if word.chars().nth(QUOTED_CHARS).is_some() { "..." } else { "" })
}

/// Every disk from 1 to the smallest must be there once.
fn check_numbers(posts: &[Written], letters: &[char]) -> Result<(), String> {
    let runs =
        || posts.iter().zip(letters).flat_map(|(post, &at)| post.runs.iter().map(move |run| (run, at)));
    let count = runs().map(|(run, _)| *run.end()).max().unwrap_or(0);
    let mut homes = vec![None; count];
    for (disk, letter) in runs().flat_map(|(run, letter)| run.clone().map(move |disk| (disk, letter))) {
        match homes[disk - 1].replace(letter) {
            Some(other) if other == letter => return Err(format!("disk {disk} is on {letter} twice")),
            Some(other) => return Err(format!("disk {disk} is on both {other} and {letter}")),
            None => {}
        }
    }
    match homes.iter().position(Option::is_none) {
        Some(at) => Err(format!("disk {} is missing: each of the disks 1 to {count} needs a post", at + 1)),
        None => Ok(()),
    }
}

fn pile(written: Written, (letter, colour): (char, Option<Colour>), magnetic: bool) -> Result<Pile, String> {
    let Written { mut runs, face } = written;
    if runs.is_empty() {
        return Ok(Pile::default());
    }
    if runs[0].start() > runs[runs.len() - 1].start() {
        runs.reverse();
    }
    if let Some([below, above]) = runs.array_windows().find(|[below, above]| below.start() > above.start()) {
        let (below, above) = (below.end(), above.start());
        return Err(format!("on {letter}, disk {above} would lie on the smaller disk {below}"));
    }
    let face = match (face, colour) {
        (Some(Colour::Blue), _) if !magnetic => {
            return Err(format!("classical disks are never turned over, so none is blue up on {letter}"));
        }
        _ if !magnetic => Colour::Red,
        (Some(face), Some(colour)) if face != colour => {
            return Err(format!("post {letter} is {colour}, so no disk can stand on it {face} up"));
        }
        _ => face.or(colour).ok_or_else(|| format!("post {letter} needs the face that is up, R or B"))?,
    };
    Ok(Pile { disks: runs.into_iter().flatten().collect(), face: Some(face) })
}
