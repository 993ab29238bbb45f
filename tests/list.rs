//! `mtoh list`.
