//! `mtoh replay`: judges a file of moves.

use mtoh_engine::{Engine, Error, Replayed};
use mtoh_puzzle::posts;
use mtoh_report::puzzle::Answer;

use super::optimum::{GoalArg, print};
use super::posts::{self as more, AnyColouring, MemoryArg};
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
    /// The colours of posts S, I and D, each R, B or N (neutral); four or five letters add posts J and K before D;
    /// or ToH for the classical puzzle
    #[arg(long, alias = "coloring", value_name = "C")]
    colouring: AnyColouring,
    #[command(flatten)]
    start: StartArgs,
    #[command(flatten)]
    goal: GoalArg,
    #[command(flatten)]
    memory: MemoryArg,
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
    let puzzle = match args.colouring {
        AnyColouring::Three(puzzle) => args.goal.apply(puzzle)?,
        AnyColouring::More(puzzle) => return on_posts(&args, args.goal.apply_on_posts(puzzle)),
    };
    let (start, moves) = (args.start.board(puzzle)?, input::open(&args.file)?);
    let Replayed { replay, standing } =
        Engine::new().replay(start, moves).map_err(|error| unread(&args, error))?;
    let is_empty = replay.moves() == 0 && replay.illegal().is_none();
    conclude(
        &args,
        &mtoh_report::puzzle::replay(&replay, &standing),
        replay.is_solved(),
        replay.title(),
        is_empty,
    )
}

fn on_posts(args: &Args, puzzle: posts::Puzzle) -> Result<Outcome, Failure> {
    let start = args.start.board_on_posts(puzzle)?.map_err(more::failure)?;
    let moves = input::open(&args.file)?;
    let replayed = args
        .memory
        .ask(|engine| engine.replay_on_posts(start, moves))
        .map_err(|error| unread(args, error))?;
    if matches!(replayed.overrun, Some(Error::PastBudget(_))) {
        note("--max-memory raises the limit of the search");
    }
    let replay = &replayed.replay;
    let is_empty = replay.moves() == 0 && replay.illegal().is_none();
    conclude(
        args,
        &mtoh_report::puzzle::replay_on_posts(&replayed),
        replay.is_solved(),
        replay.title(),
        is_empty,
    )
}

fn unread(args: &Args, error: Error) -> Failure {
    let origin = input::origin(&args.file);
    match error {
        Error::Read(_) => input::failure(origin, error).remedy("give a text file with a move on each line"),
        Error::Moves(_) if matches!(args.colouring, AnyColouring::More(_)) => input::failure(origin, error).remedy(
            "write each move as `S J`, `S->J` or `1 3`; the posts are S, I, J, D or S, I, J, K, D, numbered from 1",
        ),
        _ => input::failure(origin, error),
    }
}

fn conclude(
    args: &Args,
    answer: &Answer,
    is_solved: bool,
    title: Option<u64>,
    is_empty: bool,
) -> Result<Outcome, Failure> {
    if let Some(line) = title.filter(|_| !is_solved) {
        note(format!("line {line} holds no move and was taken as a title"));
    }
    if is_empty && !is_solved {
        note(format!("{} holds no moves", input::origin(&args.file)));
    }
    print(answer, &args.output)?;
    Ok(if is_solved { Outcome::Yes } else { Outcome::No })
}
