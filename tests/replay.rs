//! `mtoh replay`.
