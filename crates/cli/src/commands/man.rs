//! `mtoh man`.

use std::path::PathBuf;

use clap::CommandFactory;
use clap_mangen::Man;

use super::Cli;
use crate::failure::{Failure, Outcome};
use crate::output::{Output, replace_file};

/// Print the man page, or write one for every command
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mtoh man | man -l -
  mtoh man bfile | man -l -
  mtoh man --all ~/.local/share/man/man1")]
pub struct Args {
    /// The command whose page to print
    command: Option<String>,
    /// Write mtoh.1, mtoh-table.1 and so on into DIR
    #[arg(long, value_name = "DIR", conflicts_with_all = ["command", "path"])]
    all: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args) -> Result<Outcome, Failure> {
    let mut root = Cli::command().disable_help_subcommand(true);
    root.build();
    if let Some(folder) = args.all {
        std::fs::create_dir_all(&folder).map_err(|error| {
            Failure::new(format!("cannot create {}: {error}", folder.display()))
                .remedy("name a folder that you may write to")
        })?;
        for command in root.get_subcommands().chain([&root]) {
            let page = Man::new(command.clone());
            replace_file(&folder.join(page.get_filename()), |out| Ok(page.render(out)?))?;
        }
        return Ok(Outcome::Yes);
    }
    let command = match &args.command {
        None => &root,
        Some(name) => root.find_subcommand(name).ok_or_else(|| {
            Failure::new(format!("there is no command `{name}`")).remedy("`mtoh --help` lists them")
        })?,
    };
    args.output.stream(|out| Ok(Man::new(command.clone()).render(out)?))?;
    Ok(Outcome::Yes)
}
