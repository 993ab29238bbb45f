//! `mtoh replay`: judges a file of moves.

use mtoh_engine::{Engine, Error, Replayed};
use mtoh_puzzle::Puzzle;

use super::optimum::{GoalArg, print};
use super::solve::StartArgs;
use crate::failure::{Failure, Outcome};
use crate::input;
use crate::output::{Formatted, note};

/// Check a list of moves against the rules
///
/// Names the first illegal move and its rule, or says whether the puzzle is solved and how far
/// above the optimum. Gives the moves still needed, and the first move that left a shortest path.
/// Exits 0 only if the moves are legal and solve it.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The moves: lines like `S D`, `S->D` or `1 3`, or the output of `mtoh solve`; - for standard input
    file: String,
    /// The colours of posts S, I and D, each R, B or N (neutral); or ToH for the classical puzzle
    #[arg(long, alias = "coloring", value_name = "C")]
    colouring: Puzzle,
    #[command(flatten)]
    start: StartArgs,
    #[command(flatten)]
    goal: GoalArg,
    #[command(flatten)]
    output: Formatted,
}

const EXAMPLES: &str = "\
Examples:
  mtoh replay moves.txt --colouring NNN --disks 3
  mtoh solve NNN --from 'S:R:1 I:B:2' | mtoh replay - --colouring NNN --from 'S:R:1 I:B:2'
  mtoh solve NNN61 --disks 9 --format csv | mtoh replay - --colouring NNN --disks 9";

pub fn run(args: Args) -> Result<Outcome, Failure> {
    if args.file == "-" && args.start.from.as_deref() == Some("-") {
        return Err(Failure::new("the moves and the position cannot both come from standard input")
            .remedy("write the position after --from, or put it in a file"));
    }
    let puzzle = args.goal.apply(args.colouring)?;
    let (start, origin) = (args.start.board(puzzle)?, input::origin(&args.file));
    let Replayed { replay, standing } =
        Engine::new().replay(start, input::open(&args.file)?).map_err(|error| match error {
            Error::Read(_) => {
                input::failure(origin, error).remedy("give a text file with a move on each line")
            }
            _ => input::failure(origin, error),
        })?;
    if let Some(line) = replay.title().filter(|_| !replay.is_solved()) {
        note(format!("line {line} holds no move and was taken as a title"));
    }
    if replay.moves() == 0 && replay.illegal().is_none() && !replay.is_solved() {
        note(format!("{origin} holds no moves"));
    }
    print(&mtoh_report::puzzle::replay(&replay, &standing), &args.output)?;
    Ok(if replay.is_solved() { Outcome::Yes } else { Outcome::No })
}
