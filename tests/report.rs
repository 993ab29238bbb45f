//! `mtoh report`.
