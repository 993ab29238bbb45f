//! `mtoh notation`.
