//! Counts in English.

use std::fmt::Display;

/// `1 move`, `83 moves`.
pub(crate) fn counted(count: impl Display, thing: &str) -> String {
    let count = count.to_string();
    format!("{count} {thing}{}", if count == "1" { "" } else { "s" })
}
