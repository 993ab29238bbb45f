//! The `mtoh` binary.

use std::process::ExitCode;

fn main() -> ExitCode {
    mtoh::run(std::env::args_os().collect()).into()
}
