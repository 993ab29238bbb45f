//! Limits of ratios.
