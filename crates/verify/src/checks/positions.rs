//! Tables 7, 9, 11, 13, 15 and 16: the heights of the posts while a solution is played.

use mtoh_puzzle::{Algorithm, Board, Post, Puzzle, Route, Solution, seven_disk_routes};

use crate::claim::{Fault, Finding, Ledger, Place, Status, ensure, same};
use crate::facts::optimum;
use crate::published::{HeightColumn, HeightTable};

pub(super) fn table(table: &HeightTable, ledger: &mut Ledger) {
    for column in &table.columns {
        let statement =
            format!("the positions of {}, an optimal solution with {} disks", column.name, table.disks);
        ledger.check(Place::Table(table.table), &column.name, statement, || check(table, column));
    }
}

fn check(table: &HeightTable, column: &HeightColumn) -> Finding {
    ensure(table.disks <= 9, "a height must be one digit")?;
    let (puzzle, moves) = solution(&column.name, table.disks)?;
    let mut board = Board::start(puzzle, table.disks)?;
    let mut heights = vec![board.heights()];
    for &(from, to) in &moves {
        board.play(from, to)?;
        heights.push(board.heights());
    }
    ensure(board.is_solved(), "it does not solve the puzzle")?;
    let fewest = optimum(puzzle)?.term(table.disks as i64)?;
    ensure(fewest.to_integer() == moves.len().into(), format!("{fewest} moves suffice"))?;
    ensure(table.moves.last() == Some(&moves.len()), format!("it ends at move {}", moves.len()))?;
    ensure(column.heights.len() == table.moves.len(), "the column is not as long as the table")?;
    for (&number, printed) in table.moves.iter().zip(&column.heights) {
        let [s, i, d] =
            heights.get(number).ok_or_else(|| Fault::new(format!("there is no move {number}")))?;
        same(printed, format!("{s}{i}{d}"))
            .map_err(|fault| fault.reworded(|what| format!("move {number} is {what}")))?;
    }
    Ok(Status::Checked { up_to: table.disks })
}

/// The moves of a route of Table 16, or of an algorithm.
fn solution(name: &str, disks: usize) -> Finding<(Puzzle, Vec<(Post, Post)>)> {
    if let Some(route) = seven_disk_routes().into_iter().find(|route| route.name == name) {
        return Ok((Route::puzzle(), route.moves));
    }
    let solution = Solution::of(Algorithm::find(name)?, disks)?;
    Ok((solution.puzzle(), solution.moves().map(|step| (step.from, step.to)).collect()))
}
