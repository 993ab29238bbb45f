//! A solution's moves, written as they are made. `mtoh replay` reads the text, CSV and JSON back.

use std::fmt::Display;
use std::io::{self, Write};

use mtoh_puzzle::posts::{self, Move};
use mtoh_puzzle::{Algorithm, Solution};
use mtoh_recurrence::BigInt;
use serde_json::{Value, json};

use super::drawing::{self, Position};
use super::{Name, about, describe};
use crate::json::merged;
use crate::plural::counted;

/// The column of move numbers is as wide as its heading at least, and this at most.
const MAX_NUMBER_WIDTH: usize = 12;

/// A way to write moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// A title and aligned columns.
    Text,
    /// A picture of the posts after each move; meant for at most [`MAX_DRAWN_DISKS`](super::MAX_DRAWN_DISKS).
    Drawn {
        /// Whether to use the terminal's colours.
        colour: bool,
    },
    /// `move,disk,from,to,face`, with the face that ends up.
    Csv,
    /// One object, with a line for each move.
    Json,
}

const CSV_HEADER: &str = "move,disk,from,to,face";

/// What is said of a solution as a whole, on any number of posts.
struct Outline {
    puzzle: Name,
    algorithm: Option<&'static Algorithm>,
    is_from_tower: bool,
    disks: usize,
    length: String,
}

impl Outline {
    fn of(solution: &Solution) -> Outline {
        Outline {
            puzzle: solution.puzzle().into(),
            algorithm: solution.algorithm(),
            is_from_tower: solution.start().is_start(),
            disks: solution.disks(),
            length: solution.length().to_string(),
        }
    }

    fn on_posts(start: &posts::Board, length: usize) -> Outline {
        let (puzzle, length) = (start.puzzle().into(), length.to_string());
        Outline { puzzle, algorithm: None, is_from_tower: start.is_start(), disks: start.disks(), length }
    }
}

/// Writes all moves, in memory that does not grow with their number.
pub fn write_moves(out: &mut dyn Write, solution: &Solution, style: Style) -> io::Result<()> {
    let mut played = solution.moves();
    let picture = |colour| {
        let picture = drawing::draw(played.board(), colour);
        played.next();
        picture
    };
    write(out, &Outline::of(solution), style, solution.moves().map(Move::from), picture)
}

/// Writes a shortest solution on four or five posts, given as each move with the position after it.
pub fn write_moves_on_posts(
    out: &mut dyn Write,
    start: &posts::Board,
    path: &[(Move, posts::Board)],
    style: Style,
) -> io::Result<()> {
    let mut boards = std::iter::once(start).chain(path.iter().map(|(_, board)| board));
    let picture = |colour| boards.next().map(|board| drawing::draw(board, colour)).unwrap_or_default();
    write(out, &Outline::on_posts(start, path.len()), style, path.iter().map(|(step, _)| *step), picture)
}

/// Each call of `picture` draws the next position, from the start on.
fn write(
    out: &mut dyn Write,
    solution: &Outline,
    style: Style,
    moves: impl Iterator<Item = Move>,
    mut picture: impl FnMut(bool) -> String,
) -> io::Result<()> {
    let mut moves = (1u64..).zip(moves);
    match style {
        Style::Text => {
            let width = solution.length.len().clamp("move".len(), MAX_NUMBER_WIDTH);
            let disk_width = solution.disks.to_string().len().max(4);
            writeln!(
                out,
                "{}\n{:>width$}  {:>disk_width$}  from  to  face",
                title(solution),
                "move",
                "disk"
            )?;
            moves.try_for_each(|(number, Move { disk, from, to, face, .. })| {
                writeln!(out, "{number:>width$}  {disk:>disk_width$}  {from}     {to}   {}", face.letter())
            })
        }
        Style::Drawn { colour } => {
            write!(out, "{}\n\n{}", title(solution), picture(colour))?;
            moves.try_for_each(|(number, step)| {
                write!(out, "\n{}\n{}", sentence(solution, number, step), picture(colour))
            })
        }
        Style::Csv => {
            writeln!(out, "{CSV_HEADER}")?;
            moves.try_for_each(|(number, step)| writeln!(out, "{}", csv_row(number, step)))
        }
        Style::Json => {
            let heading = heading(solution).to_string();
            write!(out, "{},\"moves\":[", heading.trim_end_matches('}'))?;
            moves.try_for_each(|(number, Move { disk, from, to, face, .. })| {
                let (separator, face) = (if number == 1 { "\n" } else { ",\n" }, face.letter());
                write!(out, r#"{separator}{{"move":{number},"disk":{disk},"from":"{from}","to":"{to}","face":"{face}"}}"#)
            })?;
            writeln!(out, "\n]}}")
        }
    }
}

/// Move `k` and, except in CSV, the position after it; `None` if there is no such move.
pub fn nth_move(solution: &Solution, k: &BigInt, style: Style) -> Option<String> {
    let (step, board) = solution.nth_move(k)?;
    Some(one_move(&Outline::of(solution), k, step.into(), (&board).into(), style))
}

/// As [`nth_move`], for the solution that [`write_moves_on_posts`] takes.
pub fn nth_move_on_posts(
    start: &posts::Board,
    path: &[(Move, posts::Board)],
    k: &BigInt,
    style: Style,
) -> Option<String> {
    let (step, board) = path.get(usize::try_from(k).ok()?.checked_sub(1)?)?;
    Some(one_move(&Outline::on_posts(start, path.len()), k, *step, board.into(), style))
}

fn one_move(solution: &Outline, k: &BigInt, step: Move, board: Position, style: Style) -> String {
    let text = |position| format!("{}\n{}\n{position}", title(solution), sentence(solution, k, step));
    match style {
        Style::Text => text(drawing::list(board)),
        Style::Drawn { colour } => text(drawing::draw(board, colour)),
        Style::Csv => format!("{CSV_HEADER}\n{}\n", csv_row(k, step)),
        Style::Json => {
            let fields = json!({
                "move": k.to_string(),
                "disk": step.disk,
                "from": step.from,
                "to": step.to,
                "face": step.face.letter(),
                "position": drawing::json(board),
            });
            format!("{:#}\n", merged(heading(solution), fields))
        }
    }
}

fn title(solution: &Outline) -> String {
    let method = match solution.algorithm {
        Some(algorithm) if algorithm.is_reconstructed() => format!("{} (reconstructed)", algorithm.name()),
        Some(algorithm) => algorithm.name().to_owned(),
        None if solution.is_from_tower => format!("Optimal for {}", describe(solution.puzzle.clone())),
        None => format!("Optimal from the given position for {}", describe(solution.puzzle.clone())),
    };
    let (disks, moves) = (counted(solution.disks, "disk"), counted(&solution.length, "move"));
    format!("{method}: {disks}, {moves}; disk 1 is the largest")
}

fn heading(solution: &Outline) -> Value {
    let fields = json!({
        "algorithm": solution.algorithm.map(|algorithm| algorithm.name()),
        "reconstructed": solution.algorithm.is_some_and(|algorithm| algorithm.is_reconstructed()),
        "disks": solution.disks,
        "length": solution.length,
    });
    about(solution.puzzle.clone(), fields)
}

fn sentence(solution: &Outline, number: impl Display, step: Move) -> String {
    let face = if solution.puzzle.goal.is_some() { format!(", {} up", step.face) } else { String::new() };
    format!("Move {number}: disk {} from {} to {}{face}", step.disk, step.from, step.to)
}

fn csv_row(number: impl Display, step: Move) -> impl Display {
    std::fmt::from_fn(move |f| {
        write!(f, "{number},{},{},{},{}", step.disk, step.from, step.to, step.face.letter())
    })
}
