//! The counted steps that the definitions and the proofs of one entry may take.

use std::cell::Cell;

use mtoh_notation::Claim;
use mtoh_notation::direct::{Allowance, Calculator};

use crate::prove::Effort;
use crate::{AnySequence, Decision, Engine};

/// A few seconds.
const STEPS_AN_ENTRY: u64 = 120_000_000;

/// What is counted for reading a definition.
pub const STEPS_TO_READ: u64 = 1_000_000;

/// No one job may take all that the entry has, nor much memory.
const ONE_JOB: Allowance = Allowance { work: 20_000_000, number_bits: 1 << 20, memory_bits: 1 << 29 };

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
        engine.calculating(self.allowance(), |calculator| {
            let outcome = job(calculator);
            self.0.set(self.0.get().saturating_sub(calculator.work_done()));
            outcome
        })
    }

    /// Runs `job` with half of the steps that are left.
    pub fn keeping_half<T>(&self, job: impl FnOnce() -> T) -> T {
        let kept = self.0.get() / 2;
        self.0.set(self.0.get() - kept);
        let outcome = job();
        self.0.set(self.0.get() + kept);
        outcome
    }

    /// Has the prover decide `claim`, and takes the steps that it counts.
    pub fn decide(&self, engine: &Engine, claim: &Claim, subject: &AnySequence) -> Option<Decision> {
        let deriving = self.allowance();
        // The claim holds on the listed terms, so a long search for a counterexample seldom pays.
        let searching = Allowance { work: deriving.work / 20, ..deriving };
        let effort = Effort { deriving, searching, spent: Cell::new(0) };
        let decision = engine.decide_within(claim, Some(subject), &effort);
        self.0.set(self.0.get().saturating_sub(effort.spent.get()));
        decision.ok()
    }

    fn allowance(&self) -> Allowance {
        Allowance { work: ONE_JOB.work.min(self.0.get()), ..ONE_JOB }
    }
}
