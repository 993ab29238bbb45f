//! Sequences that obey a recurrence with polynomial coefficients.

mod analysis;
mod growth;
pub(crate) mod product;
mod program;
pub(crate) mod rule;

pub use analysis::{json, render};
pub use rule::definition;
pub(crate) use rule::{rule_json, rule_text};
