//! Exact sequences that obey linear recurrences with constant coefficients.

#[doc(hidden)]
pub mod arithmetic;
mod error;
mod far;
mod guess;
pub mod limits;
#[doc(hidden)]
pub mod modular;
mod polynomial;
mod sequence;

pub mod digits;

pub use error::{Error, NotationError};
#[doc(hidden)]
pub use guess::guess_signature;
pub use guess::{Conjecture, NoFit, guess};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use polynomial::Polynomial;
pub use sequence::{Sequence, Terms};
