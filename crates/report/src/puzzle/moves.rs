//! A solution's moves, written as they are made. `mtoh replay` reads the text, CSV and JSON back.

use std::fmt::Display;
use std::io::{self, Write};

use mtoh_puzzle::{Move, Solution};
use mtoh_recurrence::BigInt;
use serde_json::{Value, json};

use super::{about, describe, drawing, merged};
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

/// Writes all moves, in memory that does not grow with their number.
pub fn write_moves(out: &mut dyn Write, solution: &Solution, style: Style) -> io::Result<()> {
    let mut moves = (1u64..).zip(solution.moves());
    match style {
        Style::Text => {
            let width = solution.length().to_string().len().clamp("move".len(), MAX_NUMBER_WIDTH);
            let disk_width = solution.disks().to_string().len().max(4);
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
            write!(out, "{}\n\n{}", title(solution), drawing::draw(solution.start(), colour))?;
            let (mut moves, mut number) = (solution.moves(), 0u64);
            while let Some(step) = moves.next() {
                number += 1;
                write!(
                    out,
                    "\n{}\n{}",
                    sentence(solution, number, step),
                    drawing::draw(moves.board(), colour)
                )?;
            }
            Ok(())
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
    let text = |position| format!("{}\n{}\n{position}", title(solution), sentence(solution, k, step));
    Some(match style {
        Style::Text => text(drawing::list(&board)),
        Style::Drawn { colour } => text(drawing::draw(&board, colour)),
        Style::Csv => format!("{CSV_HEADER}\n{}\n", csv_row(k, step)),
        Style::Json => {
            let fields = json!({
                "move": k.to_string(),
                "disk": step.disk,
                "from": step.from.letter(),
                "to": step.to.letter(),
                "face": step.face.letter(),
                "position": drawing::json(&board),
            });
            format!("{:#}\n", merged(heading(solution), fields))
        }
    })
}

fn title(solution: &Solution) -> String {
    let method = match solution.algorithm() {
        Some(algorithm) if algorithm.is_reconstructed() => format!("{} (reconstructed)", algorithm.name()),
        Some(algorithm) => algorithm.name().to_owned(),
        None if solution.start().is_start() => format!("Optimal for {}", describe(solution.puzzle())),
        None => format!("Optimal from the given position for {}", describe(solution.puzzle())),
    };
    let (disks, moves) = (counted(solution.disks(), "disk"), counted(solution.length(), "move"));
    format!("{method}: {disks}, {moves}; disk 1 is the largest")
}

fn heading(solution: &Solution) -> Value {
    let fields = json!({
        "algorithm": solution.algorithm().map(|algorithm| algorithm.name()),
        "reconstructed": solution.algorithm().is_some_and(|algorithm| algorithm.is_reconstructed()),
        "disks": solution.disks(),
        "length": solution.length().to_string(),
    });
    about(solution.puzzle(), fields)
}

fn sentence(solution: &Solution, number: impl Display, step: Move) -> String {
    let face = if solution.puzzle().is_magnetic() { format!(", {} up", step.face) } else { String::new() };
    format!("Move {number}: disk {} from {} to {}{face}", step.disk, step.from, step.to)
}

fn csv_row(number: impl Display, step: Move) -> impl Display {
    std::fmt::from_fn(move |f| {
        write!(f, "{number},{},{},{},{}", step.disk, step.from, step.to, step.face.letter())
    })
}
