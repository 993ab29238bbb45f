//! What can go wrong in this crate.

/// Why an answer could not be given. No variant stands for a wrong or approximate answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An operation on a sequence failed.
    #[error(transparent)]
    Sequence(#[from] mtoh_recurrence::Error),
    /// The job is past one of the [limits](crate::limits).
    #[error("{what} is past the limit of {limit}")]
    TooLarge {
        /// What was asked for.
        what: String,
        /// The limit that it passes.
        limit: String,
    },
    /// The methods here could not settle the question, for the reason given.
    #[error("{0}")]
    Undecided(String),
}

impl Error {
    pub(crate) fn undecided(reason: &str) -> Self {
        Self::Undecided(reason.to_owned())
    }
}
