//! The progress bar: on stderr, only on a terminal, and only once a job has taken a while.

use std::io::{self, IsTerminal, Read};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::output::Output;

const PATIENCE: Duration = Duration::from_millis(300);
const STEPS: u64 = 1000;

/// The bar is cleared when this is dropped.
pub struct Meter {
    label: &'static str,
    /// `None` if the bar must not be drawn.
    due: Option<Instant>,
    bar: OnceLock<ProgressBar>,
}

impl Meter {
    /// For a job that prints nothing meanwhile.
    pub fn new(label: &'static str) -> Self {
        let due = io::stderr().is_terminal().then(|| Instant::now() + PATIENCE);
        Self { label, due, bar: OnceLock::new() }
    }

    /// For a job that writes to `output` meanwhile. Lines scrolling by need no bar among them.
    pub fn beside(output: &Output, label: &'static str) -> Self {
        let meter = Self::new(label);
        Self { due: meter.due.filter(|_| !output.is_terminal()), ..meter }
    }

    /// Shows the share of the job that is done, from 0 to 1.
    pub fn show(&self, done: f64) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            let bar = self.bar.get_or_init(|| bar(self.label));
            bar.set_position((done.min(1.0) * STEPS as f64) as u64);
        }
    }

    /// Takes the bar off the screen while `print` runs.
    pub fn suspend(&self, print: impl FnOnce()) {
        match self.bar.get() {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    /// Shows how much of `source` has been read, unless its `size` is 0 for unknown.
    pub fn reading(&self, source: impl Read + Send, size: u64) -> impl Read + Send {
        Metered { meter: self, source, read: 0, size }
    }
}

fn bar(label: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} [{wide_bar}] {percent}%, {eta} left")
        .expect("the template is valid");
    ProgressBar::new(STEPS)
        .with_style(style.progress_chars("=> "))
        .with_message(label)
        .with_finish(ProgressFinish::AndClear)
}

struct Metered<'a, R> {
    meter: &'a Meter,
    source: R,
    read: u64,
    size: u64,
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.read += count as u64;
        if self.size > 0 {
            self.meter.show(self.read as f64 / self.size as f64);
        }
        Ok(count)
    }
}
