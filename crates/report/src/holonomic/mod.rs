//! Sequences that obey a recurrence with polynomial coefficients.

mod analysis;
mod growth;
pub(crate) mod product;
mod program;
pub mod rule;

pub use analysis::{json, render};
pub use rule::{definition, equation_text, rule_json, rule_text};
