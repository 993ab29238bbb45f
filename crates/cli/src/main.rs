//! The `mtoh` command: arguments, input, output and exit codes. The work is done in the libraries.

mod arguments;
mod budget;
mod commands;
mod failure;
mod input;
mod listing;
mod meter;
mod number;
mod output;
mod published;

use std::process::ExitCode;

fn main() -> ExitCode {
    match arguments::parse().run() {
        Ok(outcome) => outcome.into(),
        Err(failure) => failure.report(),
    }
}
