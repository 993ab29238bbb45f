//! `mtoh term`.
