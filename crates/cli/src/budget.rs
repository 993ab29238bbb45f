//! The flags that raise the limits on a request for terms.

use mtoh_engine::{Budget, Engine, Error};

use crate::failure::Failure;
use crate::number;
use crate::output::note;

/// `--max-digits` and `--max-memory`, for `#[command(flatten)]`.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct BudgetArgs {
    /// Refuse a request whose output would have more digits than this
    #[arg(long, value_name = "D", value_parser = number::count)]
    #[arg(default_value = format!("{:e}", Budget::default().max_digits).leak() as &str)]
    max_digits: usize,
    /// Refuse a request that would need more GiB of memory than this
    #[arg(long, value_name = "GIB", value_parser = number::count)]
    #[arg(default_value_t = Budget::default().max_memory_gib as usize)]
    max_memory: usize,
}

impl BudgetArgs {
    pub fn budget(self) -> Budget {
        Budget {
            max_digits: self.max_digits as u64,
            max_memory_gib: self.max_memory as u64,
            ..Budget::default()
        }
    }
}

/// `--max-work`, for `#[command(flatten)]`.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct WorkArgs {
    /// The most steps for the terms of a rule that is not linear; the default takes a few seconds
    #[arg(long, value_name = "STEPS", value_parser = number::count)]
    #[arg(default_value = format!("{:e}", Budget::default().max_work).leak() as &str)]
    max_work: usize,
}

impl WorkArgs {
    /// An engine with this limit, and the others of `budget`.
    pub fn engine(self, budget: Budget) -> Engine<'static> {
        crate::local_oeis::engine()
            .with_budget(Budget { max_work: self.max_work as u64, ..budget })
            .with_proof_wording(mtoh_report::conjecture::text)
    }
}

/// All three flags, for `#[command(flatten)]`.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct TermLimits {
    #[command(flatten)]
    size: BudgetArgs,
    #[command(flatten)]
    work: WorkArgs,
}

impl TermLimits {
    /// An engine with these limits.
    pub fn engine(self) -> Engine<'static> {
        self.work.engine(self.size.budget())
    }
}

/// Says why there are fewer terms than usual.
pub fn note_shortfall(limit: &str) {
    note(format_args!("the terms end early: {limit}"));
}

/// Turns an error into a failure, whose advice ends with `alternative` if the request is past the budget.
pub fn or_else(alternative: &str) -> impl Fn(Error) -> Failure {
    move |error| match error {
        Error::PastBudget(_) => Failure::from(error).further_remedy(alternative),
        _ => error.into(),
    }
}
