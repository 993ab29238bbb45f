//! Exact closed forms, certified roots, limits and signs of linear recurrences.
