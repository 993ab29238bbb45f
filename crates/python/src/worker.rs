//! Running a request on another thread, while the caller waits without the GIL and listens for Ctrl-C.
//!
//! Some steps never ask whether they are cancelled, so the caller does not wait for them: the thread is left to
//! end by itself. Its large stack also holds the deepest text that the parser allows.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, sync_channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use std::{mem, process};

use mtoh_engine::{Budget, Engine, Error, Progress};
use mtoh_oeis::LocalOeis;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::failure::{Failure, Result};
use crate::value::Value;

const STACK_BYTES: usize = 64 << 20;
const BETWEEN_SIGNAL_CHECKS: Duration = Duration::from_millis(25);
const MAX_IDLE_POOLS: usize = 4;

/// Pools that have no request, each with the process that made it. A request has a pool to itself, since
/// rayon's global one would have no threads after a fork.
static IDLE: Mutex<Vec<(u32, ThreadPool)>> = Mutex::new(Vec::new());

/// The limits and the local OEIS of one request.
#[derive(FromPyObject)]
pub struct Settings {
    max_digits: u64,
    max_memory: u64,
    max_work: u64,
    oeis: Option<PathBuf>,
}

/// What a request works with.
pub struct Context<'a> {
    pub engine: Engine<'a>,
    pub budget: Budget,
    pub oeis: Option<&'a LocalOeis>,
}

#[derive(Default)]
struct Cancellation(AtomicBool);

impl Progress for Cancellation {
    fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// `max_digits`, `max_memory` and `max_work`, as they are unless a user raises them.
#[pyfunction]
pub fn default_limits() -> (u64, u64, u64) {
    let Budget { max_digits, max_memory_gib, max_work } = Budget::default();
    (max_digits, max_memory_gib, max_work)
}

impl Settings {
    /// The answer of `request`, or the exception that a signal handler raised meanwhile.
    pub fn run<T: Into<Value>>(
        self,
        py: Python,
        request: impl FnOnce(&Context) -> Result<T> + Send + 'static,
    ) -> PyResult<Value> {
        let pool = take_pool(py).map_err(|failure| failure.raised(py))?;
        let (cancellation, (sender, mut receiver)) = (Arc::new(Cancellation::default()), sync_channel(1));
        let watched = cancellation.clone();
        pool.spawn(move || {
            let answer = catch_unwind(AssertUnwindSafe(|| self.answer(&watched, request).map(Into::into)));
            // After Ctrl-C nobody waits for it.
            let _ = sender.send(answer.unwrap_or_else(|_| Err(internal("the request panicked"))));
        });
        loop {
            let waiting = &mut receiver;
            match py.detach(move || waiting.recv_timeout(BETWEEN_SIGNAL_CHECKS)) {
                Ok(answer) => {
                    return_pool(py, pool);
                    return answer.map_err(|failure| failure.raised(py));
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(internal("the request was lost").raised(py));
                }
                Err(RecvTimeoutError::Timeout) => {
                    py.check_signals().inspect_err(|_| cancellation.0.store(true, Ordering::Relaxed))?;
                }
            }
        }
    }

    fn answer<T>(
        self,
        cancellation: &Cancellation,
        request: impl FnOnce(&Context) -> Result<T>,
    ) -> Result<T> {
        let budget =
            Budget { max_digits: self.max_digits, max_memory_gib: self.max_memory, max_work: self.max_work };
        let oeis = self.oeis.map(LocalOeis::new);
        let engine = Engine::new()
            .with_budget(budget)
            .with_progress(cancellation)
            .with_oeis(oeis.as_ref().map(|oeis| oeis as _))
            .with_proof_wording(mtoh_report::conjecture::text);
        request(&Context { engine, budget, oeis: oeis.as_ref() })
    }
}

fn internal(cause: &str) -> Failure {
    Error::Internal(cause.into()).into()
}

/// The lock is held only together with the GIL, so no fork can happen under it.
fn take_pool(_: Python) -> Result<ThreadPool> {
    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    while let Some((owner, pool)) = idle.pop() {
        if owner == process::id() {
            return Ok(pool);
        }
        // Its threads are in the parent process, and may have held its locks.
        mem::forget(pool);
    }
    let pool = ThreadPoolBuilder::new().stack_size(STACK_BYTES).thread_name(|_| "mtoh".into()).build();
    pool.map_err(|error| Failure::past_limit(format!("no thread could be started: {error}")))
}

fn return_pool(_: Python, pool: ThreadPool) {
    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    if idle.len() < MAX_IDLE_POOLS {
        idle.push((process::id(), pool));
    }
}
