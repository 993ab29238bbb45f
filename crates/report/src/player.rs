//! The solution player.
