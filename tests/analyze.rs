//! `mtoh analyze`.
