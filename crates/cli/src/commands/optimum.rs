//! `mtoh optimum`: the fewest moves, and what the puzzle's other commands share with it.

use mtoh_engine::{Engine, OptimumRequest};
use mtoh_puzzle::{Colour, Error, Obstacle, Puzzle, posts};
use mtoh_report::puzzle::{self, Answer};

use super::posts::{self as more, AnyColouring, MemoryArg, three_posts_only};
use crate::failure::{Failure, Outcome, SWAP_COLOURS};
use crate::number;
use crate::output::{Format, Formatted, note};
use crate::progress::ProgressBar;

/// The fewest moves that solve a puzzle, with no algorithm assumed
///
/// Gives the exact optimum for one number of disks, or with --prove a formula that is proved for
/// all of them. Exits 1 if the puzzle is unsolvable.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The colours of posts S, I and D, each R, B or N (neutral); four or five letters add posts J and K before D;
    /// or ToH for the classical puzzle
    colouring: AnyColouring,
    /// The number of disks
    #[arg(long, value_name = "N", value_parser = number::count, allow_hyphen_values = true)]
    #[arg(required_unless_present = "prove")]
    disks: Option<usize>,
    #[command(flatten)]
    goal: GoalArg,
    /// How to find the optimum [default: levels, or search for more than three posts]
    #[arg(long, value_enum, ignore_case = true)]
    method: Option<Method>,
    /// Also count the optimal solutions
    #[arg(long)]
    routes: bool,
    /// Prove the optimum for all N, and give its recurrence, closed form and limit
    #[arg(long, conflicts_with_all = ["disks", "method", "routes"])]
    prove: bool,
    #[command(flatten)]
    memory: MemoryArg,
    #[command(flatten)]
    output: Formatted,
}

const EXAMPLES: &str = "\
Examples:
  mtoh optimum NNN --disks 7 --routes
  mtoh optimum NBN --disks 1000
  mtoh optimum NNN --disks 12 --method search
  mtoh optimum NNNN --disks 10
  mtoh optimum NNN --goal red --prove";

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Method {
    /// Shortest paths between towers, one disk at a time; up to 20000 disks
    #[default]
    Levels,
    /// Breadth-first search over all positions; up to 18 disks on three posts
    Search,
}

/// The `--goal` flag.
#[derive(clap::Args)]
pub struct GoalArg {
    /// The face that must be up at the end [default: blue]
    #[arg(long, value_enum, ignore_case = true)]
    goal: Option<Goal>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Goal {
    #[value(alias = "b")]
    Blue,
    #[value(alias = "r")]
    Red,
}

impl GoalArg {
    /// The puzzle with the goal that was asked for, if any was.
    pub fn apply(&self, puzzle: Puzzle) -> Result<Puzzle, Failure> {
        Ok(mtoh_engine::with_goal(puzzle, self.colour())?)
    }

    /// The same for four or five posts.
    pub fn apply_on_posts(&self, puzzle: posts::Puzzle) -> posts::Puzzle {
        self.colour().map_or(puzzle, |goal| puzzle.ending(goal))
    }

    pub fn colour(&self) -> Option<Colour> {
        self.goal.map(|goal| match goal {
            Goal::Blue => Colour::Blue,
            Goal::Red => Colour::Red,
        })
    }
}

pub fn run(args: Args) -> Result<Outcome, Failure> {
    let puzzle = match args.colouring {
        AnyColouring::Three(puzzle) => args.goal.apply(puzzle)?,
        AnyColouring::More(puzzle) => return on_posts(&args, args.goal.apply_on_posts(puzzle)),
    };
    let answer = match args.disks {
        Some(disks) => for_disks(&args, puzzle, disks),
        None => match Engine::new().prove_optimum(puzzle) {
            Ok(proved) => Ok(puzzle::proved_optimum(puzzle, &proved, args.output.width())?),
            Err(error) => Err(error),
        },
    };
    let (answer, outcome) = match answer {
        Ok(answer) => (answer, Outcome::Yes),
        Err(mtoh_engine::Error::Puzzle(Error::Unsolvable(obstacle))) => {
            hint_at_colours(puzzle, obstacle);
            (puzzle::unsolvable(puzzle, args.disks, obstacle), Outcome::No)
        }
        Err(mtoh_engine::Error::Puzzle(Error::Unproved(reason))) => {
            (puzzle::unproved(puzzle, &reason), Outcome::Undecided)
        }
        Err(error) => return Err(error.into()),
    };
    print(&answer, &args.output)?;
    Ok(outcome)
}

fn for_disks(args: &Args, puzzle: Puzzle, disks: usize) -> mtoh_engine::Result<Answer> {
    let method = match args.method.unwrap_or_default() {
        Method::Levels => mtoh_engine::Method::Levels,
        Method::Search => mtoh_engine::Method::Search,
    };
    let request = OptimumRequest { disks, method, routes: args.routes };
    let found = Engine::new().with_progress(&ProgressBar::new()).optimum(puzzle, request)?;
    Ok(puzzle::optimum(puzzle, disks, &found.moves, found.routes.as_ref()))
}

fn on_posts(args: &Args, puzzle: posts::Puzzle) -> Result<Outcome, Failure> {
    let disks =
        args.disks.ok_or_else(|| three_posts_only("--prove", puzzle, "give --disks N in its place"))?;
    if args.method == Some(Method::Levels) {
        return Err(three_posts_only("--method levels", puzzle, "leave it out; more posts are searched"));
    }
    if args.routes {
        return Err(three_posts_only("--routes", puzzle, "leave it out"));
    }
    let found = args.memory.ask(|engine| engine.optimum_on_posts(&posts::Board::start(puzzle, disks)?));
    let (answer, outcome) = match found {
        Ok(moves) => (puzzle::optimum(puzzle, disks, &moves.into(), None), Outcome::Yes),
        Err(mtoh_engine::Error::Puzzle(Error::Unsolvable(obstacle))) => {
            more::hint_at_colours(puzzle, obstacle);
            (puzzle::unsolvable(puzzle, Some(disks), obstacle), Outcome::No)
        }
        Err(error) => return Err(more::failure(error)),
    };
    print(&answer, &args.output)?;
    Ok(outcome)
}

pub fn print(answer: &Answer, output: &Formatted) -> Result<(), Failure> {
    match output.format {
        Format::Text => output.print(&answer.text),
        Format::Json => output.json(&answer.json),
    }
}

pub fn with_remedy(error: Error) -> Failure {
    mtoh_engine::Error::Puzzle(error).into()
}

/// Says what was probably meant by a puzzle that is unsolvable on its face.
pub fn hint_at_colours(puzzle: Puzzle, obstacle: Obstacle) {
    let other_goal = Puzzle::magnetic(puzzle.colouring(), Colour::Red);
    match obstacle {
        Obstacle::BlueSource => note(SWAP_COLOURS),
        Obstacle::Destination(Colour::Red) if mtoh_engine::is_solvable(other_goal) => {
            note("with --goal red it has a solution");
        }
        _ => {}
    }
}
