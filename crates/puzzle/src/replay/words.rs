//! Moves written freely: whatever is not a letter or a digit only separates words.
//!
//! ```text
//! line = [move number] [disk] post post [face]  |  (post post)+
//! ```

use super::Attempt;
use crate::Colour;
use crate::posts::{MAX_POSTS, letters};

/// A message quotes no more of a line than this.
const QUOTED_CHARS: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Word {
    /// Counted from 0 for S.
    Post(usize),
    /// Two posts with nothing between them, as in `SD`.
    Pair(usize, usize),
    Number(usize),
    Face(Colour),
    /// "disk", which says what the next number is.
    Disk,
    /// "to", which points like an arrow.
    To,
    Filler,
    Unknown,
}

impl Word {
    /// What `text` means in a puzzle with so many `posts`.
    pub fn of(text: &str, posts: usize) -> Word {
        let is = |names: &[&str]| names.iter().any(|name| text.eq_ignore_ascii_case(name));
        let post =
            |letter: u8| letters(posts).iter().position(|&post| letter.to_ascii_uppercase() == post as u8);
        // Spreadsheets may write 3 as 3.0 or 3,00.
        let whole = text.split_once(['.', ',']).filter(|(_, zeros)| ["0", "00"].contains(zeros));
        match *text.as_bytes() {
            [b'0'..=b'9', ..] => {
                whole.map_or(text, |(whole, _)| whole).parse().map_or(Word::Unknown, Word::Number)
            }
            [letter] if let Some(post) = post(letter) => Word::Post(post),
            [from, to] if let (Some(from), Some(to)) = (post(from), post(to)) => Word::Pair(from, to),
            _ if is(&["r", "red"]) => Word::Face(Colour::Red),
            _ if is(&["b", "blue"]) => Word::Face(Colour::Blue),
            _ if is(&["source"]) => Word::Post(0),
            _ if is(&["intermediate"]) => Word::Post(1),
            _ if is(&["destination"]) => Word::Post(posts - 1),
            _ if is(&["disk", "disc"]) => Word::Disk,
            _ if is(&["to"]) => Word::To,
            _ if is(&["move", "step", "from", "post", "peg", "rod", "face", "up"]) => Word::Filler,
            _ => Word::Unknown,
        }
    }

    /// The post that a letter, a name or a number from 1 stands for.
    pub fn post(self, posts: usize) -> Option<usize> {
        match self {
            Word::Post(post) => Some(post),
            Word::Number(number) if (1..=posts).contains(&number) => Some(number - 1),
            _ => None,
        }
    }
}

/// A word that carries a value, and what stands between it and the one before.
#[derive(Clone, Copy)]
struct Token<'a> {
    word: Word,
    text: &'a str,
    gap: &'a str,
    follows_arrow: bool,
    follows_disk: bool,
}

/// Spreadsheets write these where a value was lost; taken for comments, they would drop a move unseen.
const ERROR_CELLS: [&str; 7] = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];

pub(super) fn without_comment(line: &str) -> &str {
    let starts_comment = |&at: &usize| {
        // "#" alone in the first cell is the usual heading of a column of numbers.
        let is_heading = at == 0 && line[1..].starts_with([',', ';']);
        !is_heading && !ERROR_CELLS.iter().any(|cell| line[at..].starts_with(cell))
    };
    let line = line.match_indices('#').map(|(at, _)| at).find(starts_comment).map_or(line, |at| &line[..at]);
    line.split_once("//").map_or(line, |(code, _)| code)
}

/// Each word, with the separators before it.
fn words(line: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = line;
    std::iter::from_fn(move || {
        let (gap, tail) = rest.split_at(rest.find(char::is_alphanumeric)?);
        let is_decimal_point =
            |at: usize| tail.starts_with(|c: char| c.is_ascii_digit()) && tail[at..].starts_with(".0");
        let end = tail.char_indices().find(|&(at, c)| !c.is_alphanumeric() && !is_decimal_point(at));
        let word;
        (word, rest) = tail.split_at(end.map_or(tail.len(), |(at, _)| at));
        Some((gap, word))
    })
}

fn is_arrow(gap: &str) -> bool {
    gap.contains(['>', '→', '⇒', '⟶', '➔', '-', '–', '—'])
}

pub(super) fn has_direction(line: &str) -> bool {
    words(line).any(|(gap, word)| is_arrow(gap) || Word::of(word, MAX_POSTS) == Word::To)
}

/// Whether a line reads as a title, and not as a move with a slip in it.
pub(super) fn is_prose(line: &str, posts: usize) -> bool {
    let is_long = |word: &str| word.chars().filter(|c| c.is_alphabetic()).count() > 2;
    let long_words =
        words(line).filter(|(_, word)| Word::of(word, posts) == Word::Unknown && is_long(word)).count();
    let names_a_post = words(line).any(|(_, word)| matches!(Word::of(word, posts), Word::Post(_)));
    long_words > usize::from(names_a_post)
}

/// A user's text, short and safe enough for a message.
pub(super) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(QUOTED_CHARS).flat_map(char::escape_debug).collect();
    format!("`{shown}{}`", if text.chars().nth(QUOTED_CHARS).is_some() { "..." } else { "" })
}

/// The moves on a line; none if it has no words.
pub(super) fn read(line: &str, post_count: usize) -> Result<Vec<Attempt>, String> {
    let mut tokens = tokens(line, post_count)?;
    if tokens.is_empty() && words(line).next().is_none() {
        return Ok(Vec::new());
    }
    let face = match tokens.last().map(|token| token.word) {
        Some(Word::Face(face)) if tokens.len() > 2 => tokens.pop().and(Some(face)),
        _ => None,
    };
    let (labels, posts) = tokens.split_at(label_count(&tokens, face.is_some()));
    let not_a_post = |token: &Token| format!("{} is not a post", quoted(token.text));
    let names: Vec<usize> = posts
        .iter()
        .map(|token| token.word.post(post_count).ok_or_else(|| not_a_post(token)))
        .collect::<Result<_, _>>()?;
    if let [from, to] = names[..] {
        let disk = labels.iter().find(|label| label.follows_disk).or(labels.get(1));
        let disk = disk.and_then(|label| if let Word::Number(disk) = label.word { Some(disk) } else { None });
        return Ok(vec![Attempt { from, to, disk, face }]);
    }
    if names.len() < 2 {
        return Err("a move needs two posts".into());
    }
    if !labels.is_empty() || face.is_some() || !are_pairs(posts) {
        return Err("it is not clear which of these are the posts of a move".into());
    }
    Ok(names.chunks(2).map(|pair| Attempt { from: pair[0], to: pair[1], disk: None, face: None }).collect())
}

fn tokens(line: &str, posts: usize) -> Result<Vec<Token<'_>>, String> {
    let mut tokens = Vec::new();
    let (mut follows_arrow, mut follows_disk) = (false, false);
    for (gap, text) in words(line) {
        if gap.contains(['<', '←']) {
            return Err("an arrow must point from the first post to the second".into());
        }
        follows_arrow |= is_arrow(gap);
        let token = |word, follows_arrow| Token { word, text, gap, follows_arrow, follows_disk };
        match Word::of(text, posts) {
            Word::Unknown => return Err(format!("{} is not a post", quoted(text))),
            Word::Filler => continue,
            Word::To => follows_arrow = true,
            Word::Disk => follows_disk = true,
            word => {
                match word {
                    Word::Pair(from, to) => {
                        tokens.extend([token(Word::Post(from), false), token(Word::Post(to), true)])
                    }
                    _ => tokens.push(token(word, follows_arrow)),
                }
                (follows_arrow, follows_disk) = (false, false);
            }
        }
    }
    Ok(tokens)
}

/// How many numbers at the start are a move's number or its disk. Before numbered posts, something
/// must mark them as such: `1 3 2` could be read in several ways.
fn label_count(tokens: &[Token], has_face: bool) -> usize {
    let numbers = tokens.iter().take_while(|token| matches!(token.word, Word::Number(_))).count();
    match tokens {
        [.., _, _] if numbers <= 2 && numbers + 2 <= tokens.len() => numbers,
        [first, from, to]
            if first.follows_disk
                || from.gap.contains([':', '.', ')'])
                || to.follows_arrow && !from.follows_arrow =>
        {
            1
        }
        [_, disk, _, _] if numbers == 4 && (disk.follows_disk || has_face) => 2,
        _ => 0,
    }
}

/// Whether several posts fall into moves beyond doubt.
fn are_pairs(posts: &[Token]) -> bool {
    let is_lettered = posts.iter().all(|token| matches!(token.word, Word::Post(_)));
    let is_apart = |pair: &[Token]| !pair[0].follows_arrow && (is_lettered || pair[0].gap != posts[1].gap);
    posts.len().is_multiple_of(2) && posts[2..].chunks(2).all(is_apart)
}
