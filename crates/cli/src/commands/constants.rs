//! `mtoh constants`: equations 11 to 13 of the paper as decimals.

use mtoh_closed_form::limits::MAX_DIGITS;
use mtoh_report::evaluation::Constants;

use crate::failure::{Failure, Outcome};
use crate::number;
use crate::output::{Format, Formatted};

/// The constants of the paper's closed forms, to any precision
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mtoh constants
  mtoh constants --digits 1000 --format json")]
pub struct Args {
    /// Significant digits of each real and imaginary part
    #[arg(long, value_name = "D", value_parser = number::digits::<MAX_DIGITS>, allow_hyphen_values = true, default_value = "30")]
    digits: usize,
    #[command(flatten)]
    output: Formatted,
}

pub fn run(args: Args) -> Result<Outcome, Failure> {
    let constants = Constants::new(args.digits)?;
    match args.output.format {
        Format::Text => args.output.print(&constants.text())?,
        Format::Json => args.output.json(&constants.json())?,
    }
    Ok(Outcome::Yes)
}
