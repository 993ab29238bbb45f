//! The `mtoh` command: arguments, input, output and exit codes. The work is done in the libraries.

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

use clap::Parser;

fn main() -> ExitCode {
    match commands::Cli::parse().run() {
        Ok(outcome) => outcome.into(),
        Err(failure) => failure.report(),
    }
}
