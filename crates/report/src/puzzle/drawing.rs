//! A position for the terminal: as a picture, or as a list when there are too many disks for one.

use mtoh_puzzle::posts::{self, Stand};
use mtoh_puzzle::{Board, Colour, Post};
use serde_json::{Value, json};

/// The most disks that fit a picture of three posts in 80 columns.
pub const MAX_DRAWN_DISKS: usize = 12;

/// A board with any number of posts.
#[derive(Clone)]
pub(super) struct Position<'a> {
    stands: Vec<Stand<'a>>,
    is_magnetic: bool,
}

impl Position<'_> {
    pub fn disks(&self) -> usize {
        self.stands.iter().map(|post| post.disks.len()).sum()
    }
}

impl<'a> From<&'a Board> for Position<'a> {
    fn from(board: &'a Board) -> Self {
        Self {
            stands: Post::ALL.map(|post| Stand::of(board, post)).into(),
            is_magnetic: board.puzzle().is_magnetic(),
        }
    }
}

impl<'a> From<&'a posts::Board> for Position<'a> {
    fn from(board: &'a posts::Board) -> Self {
        Self { stands: board.stands(), is_magnetic: true }
    }
}

/// In colour, each disk shows both its faces; without, it is spelt in the letter of its upper face.
pub(super) fn draw<'a>(board: impl Into<Position<'a>>, in_colour: bool) -> String {
    let board = board.into();
    let disks = board.disks();
    let width = (2 * disks + 1).max(9);
    let centred = |symbol: &str, count: usize, colours: Option<(Colour, Option<Colour>)>| {
        let margin = " ".repeat((width - count) / 2);
        format!("{margin}{}{margin}", paint(&symbol.repeat(count), colours.filter(|_| in_colour)))
    };
    let pole = |post: &Stand, symbol, count| centred(symbol, count, post.colour.map(|colour| (colour, None)));
    let cell = |post: &Stand, height: usize| {
        let Some((&disk, face)) = post.disks.get(height).zip(post.face) else {
            return pole(post, "│", 1);
        };
        let size = 2 * (disks + 1 - disk) + 1;
        match (board.is_magnetic, in_colour) {
            (false, _) => centred("=", size, None),
            (true, false) => centred(&face.letter().to_string(), size, None),
            (true, true) => centred("▀", size, Some((face, Some(face.opposite())))),
        }
    };
    let label = |&Stand { letter, colour, .. }: &Stand| {
        let label = colour.map_or_else(|| letter.to_string(), |colour| format!("{letter} ({colour})"));
        format!("{label:^width$}")
    };
    let row = |part: &dyn Fn(&Stand) -> String| {
        board.stands.iter().map(part).collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    let rows = (0..=disks).rev().map(|height| row(&|post| cell(post, height)));
    rows.chain([row(&|post| pole(post, "─", width)), row(&label)]).collect()
}

/// `colours` are the ink and, if any, the background.
fn paint(text: &str, colours: Option<(Colour, Option<Colour>)>) -> String {
    let code = |colour| if colour == Colour::Red { 1 } else { 4 };
    match colours {
        None => text.to_owned(),
        Some((ink, None)) => format!("\x1b[3{}m{text}\x1b[0m", code(ink)),
        Some((ink, Some(back))) => format!("\x1b[3{};4{}m{text}\x1b[0m", code(ink), code(back)),
    }
}

/// A line for each post, with its disks from the bottom up and runs written as `4-9`.
pub(super) fn list<'a>(board: impl Into<Position<'a>>) -> String {
    let board = board.into();
    let line = |&Stand { letter: post, disks, face, .. }: &Stand| {
        let runs = disks.chunk_by(|below, above| below + 1 == *above).map(|run| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        });
        let runs = runs.collect::<Vec<_>>().join(", ");
        match face {
            None => format!("{post}: empty\n"),
            Some(face) if board.is_magnetic => format!("{post}: {runs} ({face} up)\n"),
            Some(_) => format!("{post}: {runs}\n"),
        }
    };
    board.stands.iter().map(line).collect()
}

pub(super) fn json<'a>(board: impl Into<Position<'a>>) -> Value {
    let entry = |post: &Stand| {
        (post.letter.to_string(), json!({ "disks": post.disks, "face": post.face.map(Colour::letter) }))
    };
    Value::Object(board.into().stands.iter().map(entry).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colour_shows_both_faces_and_changes_no_widths() {
        let mut board = Board::start("RNB".parse().unwrap(), 2).unwrap();
        board.play(Post::Source, Post::Destination).unwrap();
        let picture = draw(&board, true);
        assert!(picture.contains("\x1b[31;44m▀▀▀▀▀\x1b[0m"), "the large disk is red over blue");
        assert!(picture.contains("\x1b[34;41m▀▀▀\x1b[0m"), "the small disk is blue over red");
        let bare: String =
            picture.split('\x1b').map(|part| part.split_once('m').map_or(part, |(_, text)| text)).collect();
        assert_eq!(bare, draw(&board, false).replace(['R', 'B'], "▀"));
    }

    #[test]
    fn the_largest_picture_fits_80_columns() {
        let board = Board::start("NNN".parse().unwrap(), MAX_DRAWN_DISKS).unwrap();
        assert_eq!(draw(&board, false).lines().map(|line| line.chars().count()).max(), Some(79));
    }
}
