//! Long requests report their stages, and stop when they are cancelled.

use std::io;
use std::sync::Mutex;

use mtoh_engine::{
    Engine, Error, GuessRequest, Input, Layout, Method, OptimumRequest, Progress, Result, Stage, Subject,
    TermsRequest,
};
use mtoh_recurrence::BigInt;

use crate::{FIBONACCI, sequence};

/// Cancels as soon as some of its stage is done.
struct Impatient {
    stage: Stage,
    done: Mutex<f64>,
}

impl Progress for Impatient {
    fn report(&self, stage: Stage, done: f64) {
        if stage == self.stage {
            *self.done.lock().unwrap() = done;
        }
    }

    fn is_cancelled(&self) -> bool {
        *self.done.lock().unwrap() > 0.0
    }
}

#[track_caller]
fn assert_stops_midway<T>(stage: Stage, request: impl FnOnce(Engine) -> Result<T>) {
    let progress = Impatient { stage, done: Mutex::new(0.0) };
    assert!(matches!(request(Engine::new().with_progress(&progress)), Err(Error::Cancelled)));
    let done = *progress.done.lock().unwrap();
    assert!(0.0 < done && done < 0.9, "it stopped at {done}");
}

#[test]
fn far_terms_and_long_runs_stop() {
    let fibonacci = sequence(FIBONACCI);
    let write = |engine: Engine, from, to| {
        let run =
            engine.terms(&fibonacci, TermsRequest { from: Some(from), to: Some(to), with_indices: false })?;
        engine.write(run, &Layout::default(), &mut io::sink())
    };
    assert_stops_midway(Stage::Computing, |engine| write(engine, 10_000_000, 10_000_000));
    assert_stops_midway(Stage::Writing, |engine| write(engine, 0, 20_000));
    let far = BigInt::from(10).pow(1000);
    assert_stops_midway(Stage::Computing, |engine| engine.residue(&fibonacci, &far, &1_000_000_007.into()));
}

#[test]
fn optima_stop() {
    for (stage, method, disks) in
        [(Stage::Levels, Method::Levels, 500), (Stage::Searching, Method::Search, 13)]
    {
        let request = OptimumRequest { disks, method, routes: false };
        assert_stops_midway(stage, |engine| engine.optimum("NNN".parse().unwrap(), request));
    }
}

#[test]
fn long_files_stop() {
    fn input(text: &str) -> Input<'_> {
        Input::new(text.as_bytes(), Some(text.len() as u64))
    }

    let bfile: String = (0..400_000).map(|n| format!("{n} {n}\n")).collect();
    let entries = "%I\n%S 1,2,3\n%O 1,2\n".repeat(100_000);
    for text in [&bfile, &entries] {
        assert_stops_midway(Stage::Checking, |engine| {
            engine.check_all([(String::new(), Subject::File(input(text)))], None, |_, _| Ok(()))
        });
    }
    let rows = "A000027 ,1,2,3,4,5,6,7,8,9,10,\n".repeat(200_000);
    assert_stops_midway(Stage::Guessing, |engine| {
        engine.guess_batch(input(&rows), GuessRequest::default(), drop, |_, _| Ok(()))
    });
}
