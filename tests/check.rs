//! `mtoh check`.
