//! `mtoh completions`.

use clap::CommandFactory;

use super::Cli;
use crate::failure::{Failure, Outcome};
use crate::output::Output;

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mtoh completions bash -o ~/.local/share/bash-completion/completions/mtoh
  mtoh completions fish -o ~/.config/fish/completions/mtoh.fish")]
pub struct Args {
    /// The shell
    #[arg(ignore_case = true)]
    shell: clap_complete::Shell,
    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args) -> Result<Outcome, Failure> {
    // The generator panics on a write error, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "mtoh", &mut script);
    args.output.stream(|out| Ok(out.write_all(&script)?))?;
    Ok(Outcome::Yes)
}
