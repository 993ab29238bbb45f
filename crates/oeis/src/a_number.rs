//! A-numbers, such as A000045, which name the entries of the OEIS.

use crate::number::is_digits;

/// `text` as the OEIS writes an A-number, if it is an A or an a and six digits.
///
/// ```
/// assert_eq!(mtoh_oeis::a_number("a000045").as_deref(), Some("A000045"));
/// assert_eq!(mtoh_oeis::a_number("A00045"), None); // A digit is lost, and nothing says which.
/// ```
pub fn a_number(text: &str) -> Option<String> {
    parse(text).map(written)
}

/// Whether `name` is an A-number just as the OEIS writes it, with a capital A.
pub(crate) fn is_a_number(name: &str) -> bool {
    name.starts_with('A') && parse(name).is_some()
}

/// 45 for `A000045` and for `a000045`.
pub(crate) fn parse(text: &str) -> Option<u32> {
    text.strip_prefix(['A', 'a']).filter(|digits| digits.len() == 6 && is_digits(digits))?.parse().ok()
}

/// `A000045` for 45.
pub(crate) fn written(number: u32) -> String {
    format!("A{number:06}")
}
