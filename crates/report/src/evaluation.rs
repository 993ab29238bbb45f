//! Closed forms evaluated.
