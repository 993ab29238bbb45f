//! `mtoh plot`.
