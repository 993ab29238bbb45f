//! The exception for each kind of error from the engine, with advice in Python's terms.

use std::fmt::Display;
use std::io;

use mtoh_engine::{Error, Limit};
use mtoh_oeis::ReadErrorKind;
use mtoh_puzzle::Obstacle;
use mtoh_recurrence::digits::ResidueError;
use mtoh_recurrence::{Error as SequenceError, ErrorKind, NotationError};
use mtoh_report::place::pointer;
use pyo3::prelude::*;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

/// The classes of `mtoh._errors`.
#[derive(Clone, Copy, Debug)]
pub enum Class {
    Other,
    Notation,
    Limit,
    NoTerm,
    NotLinear,
    Undecided,
    Unsolvable,
    File,
}

/// An exception that is yet to be raised.
pub struct Failure {
    class: Class,
    cause: String,
    place: Option<String>,
    remedy: Option<String>,
}

impl Failure {
    pub fn new(class: Class, cause: impl Display) -> Self {
        Self { class, cause: cause.to_string(), place: None, remedy: None }
    }

    pub fn past_limit(cause: impl Display) -> Self {
        Self::new(Class::Limit, cause)
    }

    /// An argument that is none of `choices`.
    pub fn not_among(argument: &str, choices: &str) -> Self {
        Self::new(Class::Other, format!("{argument} must be {choices}"))
    }

    pub fn unreadable(origin: impl Display, error: &io::Error) -> Self {
        Self::new(Class::File, format!("cannot read {origin}: {error}"))
            .remedy("check the file's name and permissions")
    }

    pub fn remedy(self, remedy: impl Display) -> Self {
        Self { remedy: Some(remedy.to_string()), ..self }
    }

    pub fn at(self, origin: &str, text: &str, fault: &NotationError) -> Self {
        Self { place: Some(pointer(origin, text, fault.span.clone())), ..self }
    }

    /// The failure for an error on input from `origin`, which it names if the fault is there.
    pub fn in_input(origin: &str, error: Error) -> Self {
        match (&error, error.cause_in(origin)) {
            (Error::Read(error), _) => Self::unreadable(origin, error),
            (_, Some(cause)) => Self { cause, ..error.into() },
            (_, None) => error.into(),
        }
    }

    pub fn raised(self, py: Python) -> PyErr {
        let name = match self.class {
            Class::Other => "Error".into(),
            class => format!("{class:?}Error"),
        };
        let help = self.remedy.map(|remedy| format!("help: {remedy}"));
        let lines: Vec<_> = [Some(self.cause), self.place, help].into_iter().flatten().collect();
        let exception =
            py.import("mtoh._errors").and_then(|errors| errors.call_method1(name, (lines.join("\n"),)));
        exception.map_or_else(|error| error, PyErr::from_value)
    }
}

impl<E: Into<Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        let error = error.into();
        let failure = Self { remedy: remedy(&error), ..Self::new(class(&error), &error) };
        match &error {
            Error::NotLinear(rule) | Error::Uncomputable(rule) => {
                failure.at("the sequence", &rule.text, &rule.fault)
            }
            _ => failure,
        }
    }
}

fn class(error: &Error) -> Class {
    use mtoh_puzzle::Error as Puzzle;
    match error {
        Error::Sequence(SequenceError::Notation(fault)) if fault.kind == ErrorKind::TooLarge => Class::Limit,
        Error::Sequence(SequenceError::Notation(_)) | Error::AmbiguousCongruence => Class::Notation,
        Error::Sequence(SequenceError::BeforeStart { .. }) | Error::IndexTooFar { is_negative: true } => {
            Class::NoTerm
        }
        Error::Uncomputable(rule) if rule.fault.kind == ErrorKind::TooLarge => Class::Limit,
        Error::Sequence(SequenceError::TooLarge { .. })
        | Error::ClosedForm(mtoh_closed_form::Error::TooLarge { .. })
        | Error::Puzzle(
            Puzzle::TooManyDisks(_) | Puzzle::SearchTooLarge { .. } | Puzzle::TooManyRoutes { .. },
        )
        | Error::PastBudget(_)
        | Error::IndexTooFar { .. }
        | Error::OffsetTooFar(_)
        | Error::ToleranceTooLong
        | Error::TooManyTerms { .. }
        | Error::TooManyCited
        | Error::TooManyOperands => Class::Limit,
        Error::NotLinear(_) => Class::NotLinear,
        Error::ClosedForm(mtoh_closed_form::Error::Undecided(_)) | Error::Puzzle(Puzzle::Unproved(_)) => {
            Class::Undecided
        }
        Error::Puzzle(Puzzle::Unsolvable(_)) => Class::Unsolvable,
        Error::Read(_) | Error::Write(_) => Class::File,
        _ => Class::Other,
    }
}

fn remedy(error: &Error) -> Option<String> {
    use mtoh_puzzle::Error as Puzzle;
    let fixed = match error {
        Error::Sequence(SequenceError::Notation(fault)) => return Some(for_text(fault)),
        Error::Sequence(SequenceError::BeforeStart { offset, .. }) => {
            return Some(format!("ask for n >= {offset}"));
        }
        Error::Sequence(SequenceError::TooLarge { .. }) => "ask for a smaller index or order",
        Error::PastBudget(overrun) => match (overrun.is_past_digits, overrun.is_past_memory) {
            (true, true) => "max_digits= and max_memory= raise the limits",
            (true, false) => "max_digits= raises the limit",
            (false, _) => "max_memory= raises the limit",
        },
        Error::EndsBeforeStart { first, .. } => return Some(format!("give to={first} or more")),
        Error::FractionInBFile { index, is_first_term: false } => {
            return Some(format!(
                "end the file with to={}, or scale the sequence so that its terms are whole",
                index - 1
            ));
        }
        Error::FractionInBFile { .. } => "scale the sequence so that its terms are whole",
        Error::FarFractionInBFile => "end the file sooner with to=",
        Error::FirstLineTooLong => "give the last index with to= to write it all the same",
        Error::NoDefinition { id, .. } => {
            return Some(format!(
                "mtoh.guess('{id}') looks for a rule in its terms, and mtoh.sequence('{id}(n)') stands for the listed ones"
            ));
        }
        Error::Terms(fault) if fault.kind == ReadErrorKind::ColumnNeeded => {
            return Some(format!("with column=, {}", fault.remedy));
        }
        Error::Terms(fault) if fault.kind == ReadErrorKind::NoColumns => "leave out column=",
        Error::IndexTooFar { is_negative: true } => "ask for a later term",
        Error::IndexTooFar { is_negative: false } => "term(n, mod=) takes a larger one",
        Error::Residue(ResidueError::ModulusNotPositive) => "give a modulus like 1000000007",
        Error::Residue(_) | Error::NoResidue { .. } => "choose a modulus without that factor",
        Error::NotLinear(_) => {
            "its terms can still be computed, and mtoh.guess looks for a linear recurrence in them"
        }
        Error::Uncomputable(rule) => match rule.limit {
            Some(Limit::Work | Limit::NumberSize) => {
                "ask for fewer or earlier terms; max_work= raises the limit"
            }
            Some(Limit::Memory) => "ask for fewer or earlier terms; max_memory= raises the limit",
            None => &rule.fault.remedy,
        },
        Error::OffsetTooFar(_) => "give an offset= nearer to 0",
        Error::TooManyTerms { .. } => "give its first lines only, or see what mtoh.check finds in it",
        Error::NoChoiceOfGoal => "leave out goal=",
        Error::OtherGoal(algorithm) | Error::OtherStart(algorithm) => {
            return Some(format!("give its colouring, '{}', instead", algorithm.puzzle()));
        }
        Error::Puzzle(Puzzle::UnknownAlgorithm { .. }) => "a colouring such as NBN gives an optimal solution",
        Error::Puzzle(Puzzle::BadPosition(_)) => {
            "give each post with its face up and its disks, as in 'S:R:1,3 I:B:2'"
        }
        Error::Puzzle(Puzzle::TooManyDisks(_)) => {
            "use fewer disks; mtoh.optimum with no disks gives the optimum for all N"
        }
        Error::Puzzle(Puzzle::SearchTooLarge { .. }) => {
            "use fewer disks, or method='levels', which is exact too"
        }
        Error::Puzzle(Puzzle::TooManyRoutes { .. }) => "use fewer disks",
        Error::Puzzle(Puzzle::Unsolvable(Obstacle::BlueSource)) => {
            "for a tower that starts blue up, swap R and B throughout: BNR is the puzzle RNB"
        }
        _ => error.remedy()?,
    };
    Some(fixed.into())
}

fn for_text(fault: &NotationError) -> String {
    let advice = match fault.kind {
        ErrorKind::ListOfTerms => "to find a rule that fits terms, use mtoh.guess",
        ErrorKind::NotADefinition => "to decide a claim, use mtoh.prove",
        ErrorKind::UnknownSequence => {
            "mtoh.catalogue() shows the built-in names, and in mtoh.prove a keyword such as a= gives a sequence"
        }
        _ => return fault.remedy.clone(),
    };
    format!("{}\nhelp: {advice}", fault.remedy)
}
