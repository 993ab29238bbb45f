//! The crate's public interface, tested against slow and obvious methods.

mod algorithms;
mod optimum;
mod positions;
mod posts;
mod replay;
mod routes;
mod rules;
