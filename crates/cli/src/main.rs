//! The `mtoh` command: arguments, input, output and exit codes. The work is done in the libraries.

mod arguments;
mod budget;
mod commands;
mod failure;
mod input;
mod local_oeis;
mod number;
mod opened;
mod output;
mod progress;
mod published;

use std::process::ExitCode;

fn main() -> ExitCode {
    match arguments::parse().run() {
        Ok(outcome) => outcome.into(),
        Err(failure) => failure.report(),
    }
}
