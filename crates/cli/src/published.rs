//! The paper's published figures, embedded.
