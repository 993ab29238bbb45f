//! The limits on a request for terms, and the flags that raise them.

use std::ops::RangeInclusive;

use mtoh_closed_form::factor;
use mtoh_recurrence::Sequence;
use mtoh_recurrence::digits::Plan;

use crate::failure::Failure;
use crate::number;

const GIB: f64 = (1_u64 << 30) as f64;

/// `--max-digits` and `--max-memory`, for `#[command(flatten)]`.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Budget {
    /// Refuse a request whose output would have more digits than this
    #[arg(long, value_name = "D", default_value = "1e10", value_parser = number::count)]
    max_digits: usize,
    /// Refuse a request that would need more GiB of memory than this
    #[arg(long, value_name = "GIB", default_value = "4", value_parser = number::count)]
    max_memory: usize,
}

impl Budget {
    /// Plans the terms at `indices`, to be printed with their indices if `indexed`.
    /// If that is past a limit, the refusal ends with `alternative`.
    pub fn plan<'a>(
        self,
        sequence: &'a Sequence,
        indices: RangeInclusive<i64>,
        indexed: bool,
        alternative: &str,
    ) -> Result<Plan<'a>, Failure> {
        let (first, last) = (*indices.start(), *indices.end());
        let mut plan = Plan::new(sequence, indices)?;
        let index_digits = if indexed { first.abs().max(last.abs()).to_string().len() } else { 0 };
        let digits = plan.digits() + (last.abs_diff(first) + 1) as f64 * index_digits as f64;
        if digits <= self.max_digits as f64 {
            plan = plan.split_by(|polynomial| {
                factor(polynomial).iter().map(|factor| factor.polynomial.pow(factor.multiplicity)).collect()
            });
        }
        let what = if first == last { format!("a({first})") } else { format!("a({first}) to a({last})") };
        self.allow(&what, digits, plan.memory(), alternative)?;
        Ok(plan)
    }

    /// Refuses `what` if its digits or its bytes of memory are past the limits.
    pub fn allow(self, what: &str, digits: f64, memory: f64, alternative: &str) -> Result<(), Failure> {
        let size = format!("{what} would have about {} digits ({})", rough(digits), bytes(digits));
        let needed = format!("about {} of memory", bytes(memory));
        let (max_digits, max_memory) = (rough(self.max_digits as f64), self.max_memory);
        let (cause, flags) = match (digits > self.max_digits as f64, memory > max_memory as f64 * GIB) {
            (false, false) => return Ok(()),
            (true, false) => {
                (format!("{size}, past the limit of {max_digits} digits"), "--max-digits raises the limit")
            }
            (false, true) => (
                format!("{size} and need {needed}, past the limit of {max_memory} GiB"),
                "--max-memory raises the limit",
            ),
            (true, true) => (
                format!("{size}, past the limit of {max_digits} digits, and need {needed}"),
                "--max-digits and --max-memory raise the limits",
            ),
        };
        Err(Failure::new(cause).remedy(format!("{flags}; {alternative}")))
    }
}

/// A count in full, or to three digits if it is long.
fn rough(count: f64) -> String {
    if count < 1e6 { format!("{count:.0}") } else { format!("{count:.2e}").replace(".00e", "e") }
}

fn bytes(count: f64) -> String {
    const UNITS: [&str; 7] = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    let unit = (count.max(1.0).log2() as usize / 10).min(UNITS.len() - 1);
    let value = count / 1024_f64.powi(unit as i32);
    let shown = if value < 10.0 && unit > 0 { format!("{value:.1}") } else { rough(value) };
    format!("{shown} {}", UNITS[unit])
}
