//! `mtoh eval`.
