//! `mtoh constants`.
