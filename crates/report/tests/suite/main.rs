//! The reports, through the public interface.

mod statements;
