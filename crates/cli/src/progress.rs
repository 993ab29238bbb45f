//! Progress bars for long jobs: on stderr, only on a terminal, and gone when the job ends.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A bar for `total` units of work, cleared when dropped.
pub fn bar(label: &str, total: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} [{wide_bar}] {percent}%, {eta} left")
        .expect("the template is valid");
    ProgressBar::new(total)
        .with_style(style.progress_chars("=> "))
        .with_message(label.to_owned())
        .with_finish(ProgressFinish::AndClear)
}
