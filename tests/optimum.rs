//! `mtoh optimum`.
