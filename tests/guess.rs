//! `mtoh guess`.
