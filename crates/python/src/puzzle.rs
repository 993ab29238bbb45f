//! The puzzle: solutions, optima, and judging a list of moves.

use std::io::Cursor;
use std::sync::Arc;

use mtoh_engine::{AnySequence, Input, Method, OptimumRequest, Replayed};
use mtoh_puzzle::{Board, Colour, Move, Puzzle};
use mtoh_recurrence::BigInt;
use pyo3::prelude::*;

use crate::failure::{Failure, Result};
use crate::input::{self, Source};
use crate::value::{Value, fields};
use crate::worker::Settings;

/// Going straight to a move costs about as much as playing so many.
const MOVES_A_JUMP: usize = 100;

/// The engine's side of a `mtoh.Solution`.
#[pyclass(frozen, module = "mtoh._mtoh")]
pub struct Solution(pub Arc<mtoh_puzzle::Solution>);

#[pymethods]
impl Solution {
    #[getter]
    fn length(&self) -> BigInt {
        self.0.length().clone()
    }

    #[getter]
    fn disks(&self) -> usize {
        self.0.disks()
    }

    /// Up to `count` moves after the first `skipped`.
    fn moves(&self, py: Python, settings: Settings, skipped: BigInt, count: usize) -> PyResult<Value> {
        let solution = self.0.clone();
        settings.run(py, move |_| {
            let moves: Vec<_> = match usize::try_from(&skipped) {
                Ok(near) if near / MOVES_A_JUMP <= count => solution.moves().skip(near).take(count).collect(),
                _ => (1..=count).map_while(|k| Some(solution.nth_move(&(&skipped + k))?.0)).collect(),
            };
            let listed = |Move { disk, from, to, face, .. }: Move| -> Vec<Value> {
                let face = solution.puzzle().is_magnetic().then(|| face.to_string());
                vec![disk.into(), from.to_string().into(), to.to_string().into(), face.into()]
            };
            Ok(moves.into_iter().map(listed).collect::<Vec<_>>())
        })
    }

    fn player(&self, py: Python, settings: Settings) -> PyResult<Value> {
        let solution = self.0.clone();
        settings.run(py, move |_| {
            mtoh_report::player::page(&solution)
                .map_err(|error| Failure::past_limit(error).remedy("use fewer disks"))
        })
    }
}

fn colour(goal: Option<String>) -> Result<Option<Colour>> {
    let named =
        |goal: String| Colour::ALL.into_iter().find(|colour| colour.to_string().eq_ignore_ascii_case(&goal));
    goal.map(|goal| named(goal).ok_or_else(|| Failure::not_among("goal", "'blue' or 'red'"))).transpose()
}

fn puzzle(colouring: &str, goal: Option<String>) -> Result<Puzzle> {
    Ok(mtoh_engine::with_goal(colouring.parse()?, colour(goal)?)?)
}

/// The moves of an algorithm, or an optimal solution for a colouring.
#[pyfunction]
pub fn solve(
    py: Python,
    settings: Settings,
    name: String,
    goal: Option<String>,
    disks: Option<usize>,
    start: Option<String>,
) -> PyResult<Value> {
    settings.run(py, move |context| {
        let goal = colour(goal)?;
        let solution = match start {
            Some(start) => {
                let puzzle = mtoh_engine::puzzle_for_position(&name, goal)?;
                context.engine.solution_from(mtoh_engine::position(puzzle, &start, disks)?)?
            }
            None => mtoh_engine::solution(&name, goal, disks.unwrap_or_default())?,
        };
        Ok(Value::Solution(solution.into()))
    })
}

/// The fewest moves, or with `routes` the number of solutions that have so few.
#[pyfunction]
pub fn optimum(
    py: Python,
    settings: Settings,
    colouring: String,
    goal: Option<String>,
    disks: usize,
    method: String,
    routes: bool,
) -> PyResult<Value> {
    settings.run(py, move |context| {
        let method = match &*method {
            "levels" => Method::Levels,
            "search" => Method::Search,
            _ => return Err(Failure::not_among("method", "'levels' or 'search'")),
        };
        let found =
            context.engine.optimum(puzzle(&colouring, goal)?, OptimumRequest { disks, method, routes })?;
        Ok(found.routes.unwrap_or(found.moves))
    })
}

/// The fewest moves for every number of disks.
#[pyfunction]
pub fn proved_optimum(
    py: Python,
    settings: Settings,
    colouring: String,
    goal: Option<String>,
) -> PyResult<Value> {
    settings.run(py, move |context| {
        let proved = context.engine.prove_optimum(puzzle(&colouring, goal)?)?;
        Ok(proved.entry.map_or_else(|| AnySequence::from(proved.proof.optimum().clone()), Into::into))
    })
}

/// How `moves` fare.
#[pyfunction]
pub fn replay(
    py: Python,
    settings: Settings,
    moves: Source,
    colouring: String,
    goal: Option<String>,
    disks: Option<usize>,
    start: Option<String>,
) -> PyResult<Value> {
    settings.run(py, move |context| {
        let puzzle = puzzle(&colouring, goal)?;
        let start = match start {
            Some(start) => mtoh_engine::position(puzzle, &start, disks)?,
            None => Board::start(puzzle, disks.unwrap_or_default())?,
        };
        let (origin, moves) = match moves.file() {
            Ok(path) => (path.display().to_string(), input::open(&path)?),
            Err(text) => ("the moves".into(), Input::new(Cursor::new(text), None)),
        };
        let Replayed { replay, standing } =
            context.engine.replay(start, moves).map_err(|error| Failure::in_input(&origin, error))?;
        let answer = mtoh_report::puzzle::replay(&replay, &standing);
        Ok(fields! { text: answer.text, json: answer.json, optimum: standing.optimum, remaining: standing.remaining, title: replay.title() })
    })
}
