//! The sizes past which this crate refuses a job instead of running out of time or memory.

use std::f64::consts::LOG10_2;

use crate::Error;

/// The highest order of a recurrence that gets a closed form.
pub const MAX_ORDER: usize = 1000;

/// The most significant digits of a decimal.
pub const MAX_DIGITS: usize = 1_000_000;

/// The most bits that one exact value, or the coefficients of one polynomial together, may take.
pub(crate) const MAX_EXACT_BITS: u64 = 1 << 27;

/// The highest working precision, in bits: about ten million digits.
pub(crate) const MAX_PRECISION: u32 = 1 << 25;

/// The digits to print: at least one.
pub(crate) fn check_digits(digits: usize) -> Result<usize, Error> {
    if digits <= MAX_DIGITS {
        return Ok(digits.max(1));
    }
    Err(Error::TooLarge {
        what: format!("a decimal of {digits} digits"),
        limit: format!("{MAX_DIGITS} digits"),
    })
}

pub(crate) fn check_order(order: usize) -> Result<(), Error> {
    if order <= MAX_ORDER {
        return Ok(());
    }
    Err(Error::TooLarge {
        what: format!("a closed form of order {order}"),
        limit: format!("order {MAX_ORDER}"),
    })
}

/// Refuses `job` if it needs numbers of more than `limit` bits.
pub(crate) fn check_bits(job: &str, bits: f64, limit: u64) -> Result<(), Error> {
    if bits <= limit as f64 {
        return Ok(());
    }
    let digits = |bits: f64| format!("{:.1e} digits", bits * LOG10_2);
    Err(Error::TooLarge { what: format!("{job}, with about {},", digits(bits)), limit: digits(limit as f64) })
}
