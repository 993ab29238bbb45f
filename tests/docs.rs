//! `mtoh docs`.
