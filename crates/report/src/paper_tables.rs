//! Tables 1-5.
