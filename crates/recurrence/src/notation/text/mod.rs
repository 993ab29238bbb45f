//! From text to statements. Nothing here computes a sequence.

mod expression;
mod lexer;
mod prose;
mod range;
mod statement;
mod summation;
mod syntax;
mod tokens;

pub use range::IndexRange;
pub use statement::{Statement, expression, statements};
pub use syntax::{Expr, Kind, Relation, Summation};
