//! Exact sequences that obey linear recurrences with constant coefficients.
