//! Tables, formulas, plots and pages for exact sequences.

pub mod analysis;
pub mod convergence;
pub mod escape;
pub mod evaluation;
pub mod findings;
pub mod formula;
pub mod no_fit;
pub mod page;
pub mod paper_tables;
pub mod player;
pub mod plot;
mod plural;
pub mod proof;
pub mod puzzle;
mod sample;
pub mod table;
pub mod verification;
