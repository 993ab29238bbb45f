//! What verify found.
