//! Moves and listings.
