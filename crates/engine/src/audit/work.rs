//! The counted steps that the definitions and the proofs of one entry may take.

use std::cell::Cell;

use mtoh_notation::direct::{Allowance, Calculator};

use crate::Engine;
use crate::reals::Mpfr;

/// A few seconds.
const STEPS_AN_ENTRY: u64 = 120_000_000;

/// No one job may take all that the entry has, nor much memory.
pub const ONE_JOB: Allowance = Allowance { work: 20_000_000, number_bits: 1 << 20, memory_bits: 1 << 29 };

/// What is left of an entry's steps.
pub struct Work(Cell<u64>);

impl Work {
    pub fn new() -> Self {
        Self(Cell::new(STEPS_AN_ENTRY))
    }

    /// Takes `steps` for a job that does not count its own; `None` if they are not left.
    pub fn take(&self, steps: u64) -> Option<()> {
        self.0.get().checked_sub(steps).map(|left| self.0.set(left))
    }

    /// Runs `job` with a calculator, and takes the steps that it counts.
    pub fn run<T>(&self, engine: &Engine, job: impl FnOnce(&Calculator) -> T) -> T {
        let is_cancelled = || engine.progress.is_cancelled();
        let allowance = Allowance { work: ONE_JOB.work.min(self.0.get()), ..ONE_JOB };
        let calculator = Calculator::new(allowance).cancelled_by(&is_cancelled).with_transcendentals(&Mpfr);
        let outcome = job(&calculator);
        self.0.set(self.0.get().saturating_sub(calculator.work_done()));
        outcome
    }
}
