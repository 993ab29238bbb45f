//! `mtoh terms`.
