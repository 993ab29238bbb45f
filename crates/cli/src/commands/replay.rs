//! `mtoh replay`: judges a file of moves.

use std::ops::ControlFlow;

use mtoh_puzzle::replay::{Replay, Unreadable};
use mtoh_puzzle::{Board, Error, Puzzle, levels};

use super::optimum::{GoalArg, print, with_remedy};
use crate::failure::{Failure, Outcome};
use crate::output::{Format, Output, note};
use crate::{input, number};

/// Check a list of moves against the rules
///
/// Names the first illegal move and its rule, or says whether the puzzle is solved and how far
/// above the optimum. Exits 0 only if the moves are legal and solve it.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The moves: lines like `S D`, `S->D` or `1 3`, or the output of `mtoh solve`; - for standard input
    file: String,
    /// The colours of posts S, I and D, each R, B or N (neutral); or ToH for the classical puzzle
    #[arg(long, alias = "coloring", value_name = "C")]
    colouring: Puzzle,
    /// The number of disks
    #[arg(long, value_name = "N", value_parser = number::count, allow_hyphen_values = true)]
    disks: usize,
    #[command(flatten)]
    goal: GoalArg,
    /// How to write the verdict
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    #[command(flatten)]
    output: Output,
}

const EXAMPLES: &str = "\
Examples:
  mtoh replay moves.txt --colouring NNN --disks 3
  mtoh solve NNN61 --disks 9 --format csv | mtoh replay - --colouring NNN --disks 9";

/// Room for a whole solution with 12 disks on one line.
const MAX_LINE_BYTES: usize = 4 << 20;

pub fn run(args: Args) -> Result<Outcome, Failure> {
    let puzzle = args.goal.apply(args.colouring)?;
    let replay = read(&args.file, Board::start(puzzle, args.disks).map_err(with_remedy)?)?;
    let optimum = match levels::optimum(puzzle, args.disks, |_| {}) {
        Err(Error::Unsolvable(_)) => None,
        optimum => Some(optimum?.moves().clone()),
    };
    if let Some(line) = replay.title().filter(|_| !replay.is_solved()) {
        note(format!("line {line} holds no move and was taken as a title"));
    }
    if replay.moves() == 0 && replay.illegal().is_none() && !replay.is_solved() {
        note(format!("{} holds no moves", input::origin(&args.file)));
    }
    print(&mtoh_report::puzzle::replay(&replay, optimum.as_ref()), args.format, &args.output)?;
    Ok(if replay.is_solved() { Outcome::Yes } else { Outcome::No })
}

fn read(file: &str, start: Board) -> Result<Replay, Failure> {
    let mut replay = Replay::new(start);
    let mut last_line = Ok(());
    mtoh_oeis::for_each_line(input::open(file)?, MAX_LINE_BYTES, |line| {
        last_line = replay.read_line(line);
        if last_line.is_ok() && replay.illegal().is_none() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    })
    .map_err(|error| {
        Failure::new(format!("cannot read {}: {error}", input::origin(file)))
            .remedy("give a text file with a move on each line")
    })?;
    last_line.and_then(|()| replay.finish()).map_err(|error| unreadable(file, &error))?;
    Ok(replay)
}

fn unreadable(file: &str, error: &Unreadable) -> Failure {
    Failure::new(format!("{}, {error}", input::origin(file))).remedy(
        "write each move as `S D`, `S->D` or `1 3` (posts S, I, D or 1, 2, 3), or name the columns in a header \
         such as `move,disk,from,to,face`; start comments with #",
    )
}
