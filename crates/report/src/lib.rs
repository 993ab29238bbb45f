//! Tables, formulas, plots and pages for exact sequences.
