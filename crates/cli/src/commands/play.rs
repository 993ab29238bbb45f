//! `mtoh play`: a page in which a person solves the puzzle.

use mtoh_puzzle::{Error, Puzzle};
use mtoh_report::player::{GameError, MAX_GAME_DISKS, game};

use super::optimum::{GoalArg, hint_at_colours, with_remedy};
use crate::failure::{Failure, Outcome};
use crate::number;
use crate::output::{Output, note};

/// A page in which you solve the puzzle yourself, with hints
///
/// Writes one HTML file that works offline, by mouse, touch or keyboard. Exits 1 if the puzzle is
/// unsolvable.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mtoh play -o game.html
  mtoh play RNB --disks 5 -o game.html
  mtoh play NNN --goal red -o game.html
  mtoh play ToH -o classical.html")]
pub struct Args {
    /// The colours of posts S, I and D, each R, B or N (neutral); or ToH for the classical puzzle
    #[arg(default_value = "NNN", value_parser = three_posts)]
    colouring: Puzzle,
    /// The number of disks that the page opens with, from 1 to 8
    #[arg(long, value_name = "N", value_parser = number::count, allow_hyphen_values = true)]
    #[arg(default_value = "3")]
    disks: usize,
    #[command(flatten)]
    goal: GoalArg,
    #[command(flatten)]
    output: Output,
}

fn three_posts(text: &str) -> Result<Puzzle, String> {
    let letters: Vec<_> = text.chars().filter(|c| c.is_alphanumeric()).collect();
    if letters.len() > 3 && letters.iter().all(|&letter| "RBNrbn".contains(letter)) {
        return Err(format!(
            "the game has three posts, not {}: give three letters, such as RNB",
            letters.len()
        ));
    }
    text.parse().map_err(|error: Error| error.to_string())
}

pub fn run(args: Args) -> Result<Outcome, Failure> {
    let puzzle = args.goal.apply(args.colouring)?;
    match game(puzzle, args.disks) {
        Ok(page) => args.output.print(&page).map(|()| Outcome::Yes),
        Err(GameError::Puzzle(Error::Unsolvable(obstacle))) => {
            note(format!("{puzzle} is unsolvable: {obstacle}"));
            hint_at_colours(puzzle, obstacle);
            Ok(Outcome::No)
        }
        Err(GameError::Puzzle(error)) => Err(with_remedy(error)),
        Err(error) => Err(Failure::from(error).remedy(format!(
            "give --disks from 1 to {MAX_GAME_DISKS}; `mtoh solve --format html` shows a solution with more"
        ))),
    }
}
