//! Errors while text is being read, each tied to its place.

use std::ops::Range;

use crate::{Error, NotationError};

/// Bytes of the text.
pub type Span = Range<usize>;

/// Boxed, to keep the frames of the recursive parser and evaluator small.
#[derive(Debug)]
pub struct Fault {
    error: Box<NotationError>,
    /// A term was asked for that is not among the finitely many at hand.
    pub missing_term: bool,
}

pub type Result<T> = std::result::Result<T, Fault>;

pub fn fault(span: &Span, cause: impl Into<String>, remedy: impl Into<String>) -> Fault {
    let error = NotationError { span: span.clone(), cause: cause.into(), remedy: remedy.into() };
    Fault { error: Box::new(error), missing_term: false }
}

/// The fault for text that asks for `what`, which is past `limit`.
pub fn too_large(span: &Span, what: impl Into<String>, limit: impl ToString) -> Fault {
    located(Error::TooLarge { what: what.into(), limit: limit.to_string() }, span)
}

fn located(error: Error, span: &Span) -> Fault {
    let remedy = match error {
        Error::BeforeStart { offset, .. } => format!("use an index of {offset} or more"),
        Error::NotAPowerSeries => {
            "multiply it by a power of x, or put `G.f.:` before it if its terms do start below n = 0".into()
        }
        Error::TooFewInitialValues { order, .. } => format!("give at least {order} initial values"),
        _ => "check this part for a slip, or use smaller numbers".into(),
    };
    fault(span, error.to_string(), remedy)
}

/// Gives an error of the mathematics the place in the text that caused it.
pub trait At<T> {
    fn at(self, span: &Span) -> Result<T>;
}

impl<T> At<T> for std::result::Result<T, Error> {
    fn at(self, span: &Span) -> Result<T> {
        self.map_err(|error| located(error, span))
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::Notation(*fault.error)
    }
}

/// `text`, cut short if it would swamp a message.
pub fn brief(text: impl ToString) -> String {
    let text = text.to_string();
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}
