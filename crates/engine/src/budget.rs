//! The limits on a request for terms.

use std::fmt::Display;

use mtoh_notation::direct::Allowance;

use crate::{Error, Result};

const GIB: f64 = (1_u64 << 30) as f64;
/// A table is held as terms, as cells and as padded text before it is written.
const TABLE_BYTES_PER_DIGIT: f64 = 8.0;
/// A count from here on is shown to three digits.
const LONG_COUNT: f64 = 1e6;

/// A number of a computable sequence may have one bit for so many steps of work: by default, 10^7 digits.
const STEPS_A_BIT: u64 = 6;

/// The most that a request for terms may take. For a linear sequence the cost is estimated before any work is
/// done, and for a computable one it is counted on the way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// The most digits of output.
    pub max_digits: u64,
    /// The most memory, in GiB.
    pub max_memory_gib: u64,
    /// The most steps of work for the terms of a computable sequence. This bounds the size of a number too.
    pub max_work: u64,
}

impl Default for Budget {
    fn default() -> Self {
        Self { max_digits: 10_000_000_000, max_memory_gib: 4, max_work: 200_000_000 }
    }
}

/// How a request is past the [`Budget`].
#[derive(Clone, Debug)]
pub struct Overrun {
    /// The request's size and the limit, in words.
    pub cause: String,
    /// Whether it has too many digits.
    pub is_past_digits: bool,
    /// Whether it needs too much memory.
    pub is_past_memory: bool,
    /// Why a term had to be computed in full, if only its summary was asked for.
    pub no_shortcut: Option<String>,
}

impl Budget {
    /// Refuses tables of `rows` rows if their `digits` are too many to print or to hold.
    pub fn allow_table(self, rows: usize, digits: f64) -> Result<()> {
        self.allow(format_args!("{rows} rows"), digits, digits * TABLE_BYTES_PER_DIGIT)
    }

    /// The limits as the direct reading counts them.
    pub(crate) fn allowance(self) -> Allowance {
        let memory_bits = self.max_memory_gib.saturating_mul(8 << 30);
        // A product holds several copies of its factors.
        Allowance {
            work: self.max_work,
            number_bits: (self.max_work / STEPS_A_BIT).min(memory_bits / 16),
            memory_bits,
        }
    }

    /// Refuses `what` if its digits or its bytes of memory are past the limits.
    pub(crate) fn allow(self, what: impl Display, digits: f64, memory: f64) -> Result<()> {
        let is_past_digits = digits > self.max_digits as f64;
        let is_past_memory = memory > self.max_memory_gib as f64 * GIB;
        if !is_past_digits && !is_past_memory {
            return Ok(());
        }
        let size = format!("{what} would have about {} digits ({})", rough(digits), bytes(digits));
        let needed = format!("about {} of memory", bytes(memory));
        let (max_digits, max_memory) = (rough(self.max_digits as f64), self.max_memory_gib);
        let cause = match (is_past_digits, is_past_memory) {
            (_, false) => format!("{size}, past the limit of {max_digits} digits"),
            (false, true) => format!("{size} and need {needed}, past the limit of {max_memory} GiB"),
            (true, true) => format!("{size}, past the limit of {max_digits} digits, and need {needed}"),
        };
        Err(Error::PastBudget(Overrun { cause, is_past_digits, is_past_memory, no_shortcut: None }))
    }
}

/// A count in full, or to three digits if it is long.
fn rough(count: f64) -> String {
    if count < LONG_COUNT { format!("{count:.0}") } else { format!("{count:.2e}").replace(".00e", "e") }
}

pub(crate) fn bytes(count: f64) -> String {
    const UNITS: [&str; 7] = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    let unit = (count.max(1.0).log2() as usize / 10).min(UNITS.len() - 1);
    let value = count / 1024_f64.powi(unit as i32);
    let shown = if value < 10.0 && unit > 0 { format!("{value:.1}") } else { rough(value) };
    format!("{shown} {}", UNITS[unit])
}
