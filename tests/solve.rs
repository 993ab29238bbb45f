//! `mtoh solve`.
