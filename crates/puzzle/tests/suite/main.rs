//! The crate's public interface, tested against slow and obvious methods.

mod algorithms;
mod optimum;
mod replay;
mod routes;
mod rules;
