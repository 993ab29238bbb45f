//! Rows under a header, in any order of columns and with any common delimiter.

use super::Attempt;
use super::words::{self, Word};

#[derive(Clone, Debug)]
pub(super) struct Columns {
    /// `None` for runs of spaces.
    delimiter: Option<char>,
    /// The number of posts in the puzzle.
    posts: usize,
    from: usize,
    to: usize,
    disk: Option<usize>,
    face: Option<usize>,
}

impl Columns {
    /// The columns that a line names, if it is a header.
    pub fn of_header(line: &str, posts: usize) -> Option<Columns> {
        let delimiter = ['\t', ';', ',', '|'].into_iter().find(|&delimiter| line.contains(delimiter));
        let column = |names: &[&str]| {
            cells(line, delimiter).position(|cell| {
                let first_word = cell.split([' ', '_']).next().unwrap_or_default();
                names.iter().any(|name| first_word.eq_ignore_ascii_case(name))
            })
        };
        let from = column(&["from", "source", "src"])?;
        let to = column(&["to"]).or_else(|| column(&["destination", "dest", "dst", "target"]))?;
        let (disk, face) = (column(&["disk", "disc"]), column(&["face", "colour", "color"]));
        // "from S to D" and "Source to Destination" are moves.
        let is_move =
            words::read(line, posts).is_ok_and(|moves| !moves.is_empty()) && words::has_direction(line);
        let has_numbers = line.contains(|c: char| c.is_ascii_digit());
        let is_sentence = delimiter.is_none() && from.abs_diff(to) > 1;
        (!is_move && !has_numbers && !is_sentence).then_some(Columns {
            delimiter,
            posts,
            from,
            to,
            disk,
            face,
        })
    }

    /// The move in a row; `None` if the line is not laid out as the header says.
    pub fn read(&self, line: &str) -> Option<Result<Attempt, String>> {
        let line = words::without_comment(line);
        let cell = |column: usize| cells(line, self.delimiter).nth(column).filter(|cell| !cell.is_empty());
        let post = |column| Word::of(cell(column)?, self.posts).post(self.posts);
        let (Some(from), Some(to)) = (post(self.from), post(self.to)) else {
            // Read freely, the numbers in a damaged row could pass for posts.
            let is_number = |cell| matches!(Word::of(cell, self.posts), Word::Number(_));
            let is_row =
                cells(line, self.delimiter).count() > 2 && cells(line, self.delimiter).any(is_number);
            let column = if post(self.from).is_none() { "from" } else { "to" };
            return is_row.then(|| Err(format!("there is no post in the column `{column}`")));
        };
        let disk = match self.disk.and_then(cell).map(|cell| (cell, Word::of(cell, self.posts))) {
            None => None,
            Some((_, Word::Number(disk))) => Some(disk),
            Some((cell, _)) => {
                return Some(Err(format!("{} is not the number of a disk", words::quoted(cell))));
            }
        };
        let face = match self.face.and_then(cell).map(|cell| (cell, Word::of(cell, self.posts))) {
            None => None,
            Some((_, Word::Face(face))) => Some(face),
            Some((cell, _)) => return Some(Err(format!("{} is not a face, R or B", words::quoted(cell)))),
        };
        Some(Ok(Attempt { from, to, disk, face }))
    }
}

/// Splits at delimiters outside double quotes, and trims spaces and quotes.
fn cells(line: &str, delimiter: Option<char>) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let splits = move |c: char| {
        is_quoted ^= c == '"';
        !is_quoted && delimiter.map_or(c.is_whitespace(), |delimiter| c == delimiter)
    };
    line.split(splits)
        .filter(move |cell| delimiter.is_some() || !cell.is_empty())
        .map(|cell| cell.trim_matches(|c: char| !c.is_alphanumeric() && !"-?".contains(c)))
}
