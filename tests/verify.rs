//! `mtoh verify`.
