//! The puzzle on four or five posts, where every answer takes a search within the memory of the budget.

use mtoh_puzzle::posts::{Board, Move, Puzzle, Refusal, Replay, Search, Standing};

use crate::budget::bytes;
use crate::{Engine, Error, Input, Overrun, Result, Stage};

/// From here on an estimate says no more than that the search is out of reach.
const HUGE_BYTES: f64 = 1e21;

/// How a list of moves on four or five posts fared.
pub struct ReplayedOnPosts {
    /// The moves as far as they were legal.
    pub replay: Replay,
    /// How they compare with a shortest solution.
    pub standing: Standing,
    /// Why a part of that is not known, if a search was past the limit.
    pub overrun: Option<Error>,
}

impl Engine<'_> {
    /// The length of a shortest solution from `start`.
    pub fn optimum_on_posts(&self, start: &Board) -> Result<usize> {
        self.fewest_moves(start)?.map_err(|refusal| self.refused(start, refusal))
    }

    /// A shortest solution from `start`, as each move with the position after it.
    pub fn solution_on_posts(&self, start: &Board) -> Result<Vec<(Move, Board)>> {
        self.watch(Stage::Searching, |mut report| self.search().solve(start, &mut report))?
            .map_err(|refusal| self.refused(start, refusal))
    }

    /// Plays the moves in `input` from the position `start`, up to the first that is illegal.
    pub fn replay_on_posts(&self, start: Board, input: Input) -> Result<ReplayedOnPosts> {
        let mut replay = Replay::new(start);
        self.read_moves(input, |line| replay.read_line(line).map(|()| replay.illegal().is_none()))?;
        replay.finish()?;
        let standing = replay.standing(|board| self.fewest_moves(board))?;
        let refusals = [standing.optimum.err(), standing.remaining.err(), standing.detour.err()];
        let too_large =
            refusals.into_iter().flatten().find(|refusal| matches!(refusal, Refusal::TooLarge { .. }));
        let overrun = too_large.map(|refusal| self.refused(replay.board(), refusal));
        Ok(ReplayedOnPosts { replay, standing, overrun })
    }

    fn fewest_moves(&self, board: &Board) -> Result<Result<usize, Refusal>> {
        self.watch(Stage::Searching, |mut report| self.search().fewest_moves(board, &mut report))
    }

    fn search(&self) -> Search {
        Search::within(self.budget.max_memory_gib.saturating_mul(1 << 30))
    }

    fn refused(&self, board: &Board, refusal: Refusal) -> Error {
        let (needed, most_disks) = match refusal {
            Refusal::Unsolvable(obstacle) => return mtoh_puzzle::Error::Unsolvable(obstacle).into(),
            Refusal::TooLarge { bytes, most_disks } => (bytes, most_disks),
        };
        let (disks, posts, limit) = (board.disks(), board.puzzle().posts(), self.budget.max_memory_gib);
        let size =
            if needed < HUGE_BYTES { format!("about {}", bytes(needed)) } else { "over 1e21 bytes".into() };
        let cause = format!(
            "a search with {disks} disks on {posts} posts would need {size} of memory, past the limit of {limit} GiB"
        );
        match most_disks {
            None => Error::PastBudget(Overrun {
                cause,
                is_past_digits: false,
                is_past_memory: true,
                no_shortcut: None,
            }),
            Some(most) => {
                let cause = Some(cause + ", and ").filter(|_| needed > (limit as f64) * f64::from(1 << 30));
                Error::TooManyToSearch(format!(
                    "{}no search on {posts} posts holds more than {most} disks",
                    cause.unwrap_or_default()
                ))
            }
        }
    }
}

/// The position that `text` describes. It must have as many `disks` as are asked for, if any are.
pub fn position_on_posts(puzzle: Puzzle, text: &str, disks: Option<usize>) -> Result<Board> {
    let board = Board::read(puzzle, text)?;
    crate::puzzle::check_disks(disks, board.disks()).map(|()| board)
}
