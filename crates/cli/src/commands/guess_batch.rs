//! `mtoh guess --batch`.
