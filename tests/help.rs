//! `mtoh help`.
