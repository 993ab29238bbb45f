//! Numbers in arguments: `1000000`, `1_000_000`, `1e6`, `10^6`, `20/33`, `10^9+7`.
//!
//! Each function serves as a clap `value_parser`.

use mtoh_recurrence::limits::MAX_INDEX;
use mtoh_recurrence::{BigInt, BigRational};

/// Any exact number.
pub fn rational(text: &str) -> Result<BigRational, String> {
    mtoh_recurrence::notation::parse_number(text)
        .map_err(|error| format!("{error}; write a number like 1000000, 1_000_000, 1e6 or 10^6"))
}

/// A whole number of any size.
pub fn integer(text: &str) -> Result<BigInt, String> {
    let value = rational(text)?;
    if value.is_integer() { Ok(value.into_raw().0) } else { Err("it must be a whole number".into()) }
}

/// An index of a sequence. Set `allow_hyphen_values` on its argument, as it may be negative.
pub fn index(text: &str) -> Result<i64, String> {
    let index = i64::try_from(integer(text)?).ok().filter(|index| (-MAX_INDEX..=MAX_INDEX).contains(index));
    index.ok_or_else(|| "it is past the limit of 2*10^18".into())
}

/// A count of things, from 0.
pub fn count(text: &str) -> Result<usize, String> {
    usize::try_from(index(text)?).map_err(|_| "it must not be negative".into())
}

/// A count of significant digits, from 1 to `MOST`.
pub fn digits<const MOST: usize>(text: &str) -> Result<usize, String> {
    Some(count(text)?)
        .filter(|digits| (1..=MOST).contains(digits))
        .ok_or_else(|| format!("it must be from 1 to {MOST}"))
}
