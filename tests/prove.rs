//! `mtoh prove`.
