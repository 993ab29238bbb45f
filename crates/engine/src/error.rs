//! Why a request has no answer.

use std::io;

use mtoh_oeis::ReadError;
use mtoh_puzzle::replay::Unreadable;
use mtoh_recurrence::digits::ResidueError;

use crate::{BrokenRun, MAX_BFILE_LINE, MAX_SUMMARY_DIGITS, MAX_TOLERANCE_DIGITS, Overrun, RuleFault};

/// The result of a request.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a request has no answer. Each variant is a kind of fault, so a front end can add advice in
/// its own terms, such as the flag that raises a limit.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Text cannot be read, or a sequence or a term cannot be made.
    #[error(transparent)]
    Sequence(#[from] mtoh_recurrence::Error),
    /// The request needs a linear recurrence with constant coefficients, and the sequence is only computable.
    #[error("this needs a linear recurrence with constant coefficients, and none is known: {}", .0.fault)]
    NotLinear(Box<RuleFault>),
    /// A term of a computable sequence has no value, or is past a limit.
    #[error("{}", .0.fault)]
    Uncomputable(Box<RuleFault>),
    /// Work on a closed form is past a limit, or undecided.
    #[error(transparent)]
    ClosedForm(mtoh_closed_form::Error),
    /// A claim is true under one reading of `mod`, and is not proved under the other.
    #[error(
        "it is unclear whether `x = y mod m` is a congruence, which holds, or an equation, which does not"
    )]
    AmbiguousCongruence,
    /// A term has no residue modulo the number given.
    #[error(transparent)]
    Residue(ResidueError),
    /// One term of several is a fraction that has no residue.
    #[error(
        "a({index}) is a fraction whose denominator has no inverse: it shares the factor {factor} with the modulus"
    )]
    NoResidue {
        /// The index of the first such term.
        index: i64,
        /// What its denominator shares with the modulus.
        factor: mtoh_recurrence::BigInt,
    },
    /// A guess was asked for modulo a number that is not prime, or too long to test.
    #[error("a recurrence is guessed only modulo a prime, of up to 2,400 digits")]
    ModulusNotPrime,
    /// The puzzle has no solution, or is past a limit.
    #[error(transparent)]
    Puzzle(#[from] mtoh_puzzle::Error),

    /// The terms asked for are past the [`Budget`](crate::Budget).
    #[error("{}", .0.cause)]
    PastBudget(Overrun),
    /// A run of terms would end before it starts.
    #[error("the last index, {last}, is before the first index, n = {first}")]
    EndsBeforeStart {
        /// The first index.
        first: i64,
        /// The last index.
        last: i64,
    },
    /// An index is so far out that only residues can be had there.
    #[error("the index is past the limit of 2*10^18")]
    IndexTooFar {
        /// Whether it is far below 0 rather than above.
        is_negative: bool,
    },
    /// A summary was asked for no digits, or too many.
    #[error("a summary shows from 1 to {MAX_SUMMARY_DIGITS} digits, not {0}")]
    SummaryDigits(usize),
    /// A tolerance is 0 or negative.
    #[error("a tolerance must be above 0")]
    ToleranceNotPositive,
    /// A tolerance has too many digits.
    #[error("the tolerance is past the limit of {MAX_TOLERANCE_DIGITS} digits")]
    ToleranceTooLong,

    /// A b-file would hold this fraction.
    #[error("a b-file holds only integers, and a({index}) is a fraction")]
    FractionInBFile {
        /// The index of the first fraction.
        index: i64,
        /// Whether it is the file's very first term.
        is_first_term: bool,
    },
    /// A b-file may hold a fraction, further out than was searched.
    #[error("a b-file holds only integers, and some terms of this sequence are fractions")]
    FarFractionInBFile,
    /// A b-file with no given end would be empty.
    #[error("the first line would have over {MAX_BFILE_LINE} characters, the most that the OEIS asks for")]
    FirstLineTooLong,

    /// Terms to guess from were expected, and this text is a definition. [`terms_to_guess_from`] takes the
    /// sequence that it defines.
    ///
    /// [`terms_to_guess_from`]: crate::Engine::terms_to_guess_from
    #[error("this is a definition, and no list of terms")]
    DefinitionForTerms(String),
    /// Every term was skipped.
    #[error("skipping {skip} leaves none of the {terms} terms")]
    AllSkipped {
        /// How many were to be skipped.
        skip: usize,
        /// How many there are.
        terms: usize,
    },
    /// The given terms cannot be numbered from this index.
    #[error("the indices from {0} on pass the limit of 2*10^18")]
    OffsetTooFar(i64),
    /// The only fault of the given terms seems to be that long ones were rounded.
    #[error("a({}) seems to have lost digits, in a spreadsheet or as a floating-point number: the {}", .0.index, .0)]
    LostDigits(Box<BrokenRun>),
    /// The terms are too many to hold, and cannot be streamed as a b-file can.
    #[error("the input is past the limit of {limit_mib} MiB, and is no b-file with consecutive indices")]
    TooManyTerms {
        /// The most that is held.
        limit_mib: usize,
    },
    /// A file for a batch of guesses has no usable line.
    #[error("no line of terms could be read")]
    NoRows,
    /// An entry was given as a sequence, and has only its listed terms.
    #[error("{id} has no definition, since {reason}")]
    NoDefinition {
        /// Its A-number.
        id: String,
        /// Why none of its lines serves.
        reason: &'static str,
    },
    /// The entry with this A-number does not say how its terms are numbered.
    #[error("the local OEIS has {0} without its offset")]
    NoOffset(String),
    /// A text has too many A-numbers.
    #[error("the text cites more than the limit of {} entries", crate::cited::MAX_CITED)]
    TooManyCited,
    /// A sequence that is not linear would be made of too many others.
    #[error("the result is made of more than the limit of {} sequences", crate::combine::MAX_OPERANDS)]
    TooManyOperands,
    /// A sequence was given under this name, which is a built-in one.
    #[error("{0} is the name of a built-in sequence")]
    NameTaken(String),
    /// A goal was given for the classical puzzle.
    #[error("classical disks are never turned over, so ToH has no choice of goal")]
    NoChoiceOfGoal,
    /// A goal was given that this algorithm does not reach.
    #[error("{} ends {} up", .0.name(), .0.puzzle().goal())]
    OtherGoal(&'static mtoh_puzzle::Algorithm),
    /// A position was given to an algorithm, which knows only the usual start.
    #[error("{} is an algorithm, and starts only from a tower on S", .0.name())]
    OtherStart(&'static mtoh_puzzle::Algorithm),
    /// No memory lets a search on four or five posts take so many disks; holds the size and the limit in words.
    #[error("{0}")]
    TooManyToSearch(String),
    /// A position has another number of disks than was asked for.
    #[error("the number of disks is given as {asked}, but the position has {found}")]
    OtherDisks {
        /// The number that was given beside the position.
        asked: usize,
        /// The number in the position.
        found: usize,
    },
    /// An OEIS entry was given to be repaired.
    #[error("only b-files are repaired, and this is an OEIS entry")]
    EntryForBFile,

    /// The input holds no terms or entry that can be read for certain.
    #[error(transparent)]
    Terms(#[from] ReadError),
    /// The input is no list of moves.
    #[error(transparent)]
    Moves(#[from] Unreadable),
    /// The input failed.
    #[error("{0}")]
    Read(#[source] io::Error),
    /// The output failed.
    #[error("{0}")]
    Write(#[source] io::Error),
    /// The fault is mtoh's own.
    #[error("mtoh failed: {0}")]
    Internal(String),
    /// The caller's [`Progress`](crate::Progress) asked for the work to stop.
    #[error("the request was cancelled")]
    Cancelled,
}

impl Error {
    /// Whether a term exists, for all that is known, and is only too costly.
    pub(crate) fn is_past_a_limit(&self) -> bool {
        match self {
            Self::Uncomputable(error) => error.fault.kind == mtoh_notation::ErrorKind::TooLarge,
            other => matches!(other, Self::PastBudget(_)),
        }
    }

    /// The cause with `origin` named, if the fault is in the input that came from there.
    pub fn cause_in(&self, origin: &str) -> Option<String> {
        Some(match self {
            Self::Terms(fault) if fault.line.is_some() => format!("{origin}, {fault}"),
            Self::Terms(_) | Self::LostDigits(_) => format!("{origin}: {self}"),
            Self::Moves(_) => format!("{origin}, {self}"),
            Self::NoRows => format!("{origin} has no line of terms that could be read"),
            _ => return None,
        })
    }

    /// The A-number that a text uses and that is not known, if that is the fault.
    pub fn unknown_a_number(&self) -> Option<String> {
        let Self::Sequence(mtoh_recurrence::Error::Notation(fault)) = self else { return None };
        // The cause quotes the unknown name.
        let name = fault.cause.split('`').nth(1)?;
        mtoh_oeis::a_number(name).filter(|_| fault.kind == mtoh_notation::ErrorKind::UnknownSequence)
    }

    /// What to do about it, where that is the same in every front end.
    pub fn remedy(&self) -> Option<&str> {
        match self {
            Self::Sequence(mtoh_recurrence::Error::Notation(fault)) => Some(&fault.remedy),
            Self::AmbiguousCongruence => {
                Some("write x == y (mod m) for the congruence, or x = (y mod m) for the equation")
            }
            Self::Terms(error) => Some(&error.remedy),
            Self::Uncomputable(error) => Some(&error.fault.remedy),
            Self::ModulusNotPrime => Some("guess modulo each prime factor of the modulus in turn"),
            Self::NoOffset(_) => Some("add its %O line, as in `%O A000045 0,4`"),
            Self::TooManyCited => Some("use fewer A-numbers at a time"),
            Self::TooManyOperands => Some("write it as one rule"),
            Self::NameTaken(_) => Some("give your own sequence another name"),
            Self::OtherDisks { .. } => {
                Some("list every disk in the position; their number may then be left out")
            }
            Self::TooManyToSearch(_) => Some("use fewer disks"),
            Self::AllSkipped { .. } => Some("skip fewer"),
            Self::LostDigits(_) => {
                Some("export the terms again with all their digits, or leave out the long ones")
            }
            Self::NoRows => Some("write one sequence a line, as in `A000045 ,0,1,1,2,3,5,8,13,`"),
            Self::Internal(_) => Some("please report this, with the input"),
            Self::Moves(_) => Some(
                "write each move as `S D`, `S->D` or `1 3` (posts S, I, D or 1, 2, 3), or name the columns in a \
                 header such as `move,disk,from,to,face`; start comments with #",
            ),
            _ => None,
        }
    }
}

impl From<mtoh_notation::Fault> for Error {
    fn from(fault: mtoh_notation::Fault) -> Self {
        match fault.kind {
            mtoh_notation::ErrorKind::Cancelled => Self::Cancelled,
            _ => Self::Sequence(fault.into()),
        }
    }
}

impl From<ResidueError> for Error {
    fn from(error: ResidueError) -> Self {
        match error {
            ResidueError::Term(error) => Self::Sequence(error),
            other => Self::Residue(other),
        }
    }
}

impl From<mtoh_closed_form::Error> for Error {
    fn from(error: mtoh_closed_form::Error) -> Self {
        match error {
            mtoh_closed_form::Error::Sequence(error) => Self::Sequence(error),
            other => Self::ClosedForm(other),
        }
    }
}
