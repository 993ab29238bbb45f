//! `mtoh guess_batch`.
