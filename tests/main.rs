//! The binary, driven as a user drives it: one module per command.

mod analyze;
mod bfile;
mod check;
mod constants;
mod converge;
mod docs;
mod eval;
mod guess;
mod guess_batch;
mod help;
mod latex;
mod limits;
mod list;
mod notation;
mod optimum;
mod plot;
mod prove;
mod replay;
mod report;
mod solve;
mod support;
mod table;
mod term;
mod terms;
mod verify;
