//! `mtoh limits`.
