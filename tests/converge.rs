//! `mtoh converge`.
