//! How a command ends: with an answer, or with an error that names place, cause and remedy.

mod engine;

use std::any::Any;
use std::fmt;
use std::io::{self, Write};
use std::ops::Range;

use mtoh_recurrence::{ErrorKind, NotationError};

pub use engine::SWAP_COLOURS;

/// A command's answer, which is its exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Done, or yes.
    Yes = 0,
    /// False, none found, or findings.
    No = 1,
    /// Neither could be proved.
    Undecided = 3,
}

/// Bad input, or a job past a limit: exit code 2. Any error converts to it with `?`.
#[derive(Debug, Default)]
pub struct Failure {
    cause: String,
    place: Option<String>,
    remedy: Option<String>,
    closed_pipe: bool,
}

const EXIT_CODE: u8 = 2;

impl Failure {
    /// A failure with this cause, and no place or remedy yet.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), ..Self::default() }
    }

    /// Adds what to do about it.
    pub fn remedy(self, remedy: impl Into<String>) -> Self {
        Self { remedy: Some(remedy.into()), ..self }
    }

    /// Adds more to do about it, after what is there.
    pub fn further_remedy(self, further: &str) -> Self {
        let remedy =
            self.remedy.as_ref().map_or_else(|| further.into(), |first| format!("{first}; {further}"));
        self.remedy(remedy)
    }

    /// Words the cause anew.
    pub fn cause(self, cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), ..self }
    }

    /// Points at the bytes `span` of `text`, which came from `origin`.
    pub fn at(self, origin: &str, text: &str, span: Range<usize>) -> Self {
        let place = mtoh_report::place::pointer(origin, text, span);
        Self { place: Some(place), ..self }
    }

    /// Whether the reader of the output has stopped reading.
    pub fn is_closed_pipe(&self) -> bool {
        self.closed_pipe
    }

    /// Prints the error and returns the exit code. A reader that has closed the pipe gets silence.
    pub fn report(self) -> u8 {
        if self.closed_pipe {
            return 0;
        }
        // With stderr gone, the exit code is all that is left to say.
        let _ = writeln!(io::stderr(), "error: {self}");
        EXIT_CODE
    }
}

/// The cause, and then the place and the remedy on lines of their own.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)?;
        if let Some(place) = &self.place {
            write!(f, "\n{place}")?;
        }
        self.remedy.iter().try_for_each(|remedy| write!(f, "\nhelp: {remedy}"))
    }
}

/// The library's remedy, and the command or flag that helps with a fault of its kind.
fn remedy_for_text(fault: &NotationError) -> String {
    let advice = match fault.kind {
        ErrorKind::ListOfTerms => "to find a rule that fits terms, use `mtoh guess`",
        ErrorKind::NotADefinition => "to decide a claim, use `mtoh prove`",
        ErrorKind::UnknownSequence => {
            "`mtoh list` shows the built-in names, and in a claim --with gives a sequence"
        }
        _ => return fault.remedy.clone(),
    };
    format!("{}\nhelp: {advice}", fault.remedy)
}

impl<E: std::error::Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        if let Some(failure) = (&error as &dyn Any).downcast_ref().and_then(Self::of_engine) {
            return failure;
        }
        let mut causes =
            std::iter::successors(Some(&error as &dyn std::error::Error), |cause| cause.source());
        let closed_pipe = causes.any(|cause| {
            cause.downcast_ref::<io::Error>().is_some_and(|io| io.kind() == io::ErrorKind::BrokenPipe)
        });
        let remedy = match (&error as &dyn Any).downcast_ref() {
            Some(mtoh_recurrence::Error::Notation(fault)) => Some(remedy_for_text(fault)),
            Some(mtoh_recurrence::Error::BeforeStart { offset, .. }) => {
                Some(format!("ask for n >= {offset}"))
            }
            Some(mtoh_recurrence::Error::TooLarge { .. }) => Some("ask for a smaller index or order".into()),
            _ => None,
        };
        Self { cause: error.to_string(), place: None, remedy, closed_pipe }
    }
}
