//! `mtoh table`.
