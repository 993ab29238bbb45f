//! The command line's advice for each kind of error from the engine, which knows no flags.

use mtoh_engine::{Error, Limit, MAX_SUMMARY_DIGITS, Overrun};
use mtoh_oeis::ReadErrorKind;
use mtoh_puzzle::Obstacle;
use mtoh_recurrence::digits::ResidueError;

use super::Failure;

/// What to say of a tower that is to start on a blue post.
pub const SWAP_COLOURS: &str =
    "for a tower that starts blue up, swap R and B throughout: BNR is the puzzle RNB";

impl Failure {
    /// `None` if there is nothing to add to the error's own words.
    pub(super) fn of_engine(error: &Error) -> Option<Self> {
        match error {
            Error::Sequence(error) => Some(error.clone().into()),
            Error::NotLinear(rule) | Error::Uncomputable(rule) => {
                let failure = Self::new(cause(error)).remedy(remedy(error)?);
                Some(failure.at("the sequence", &rule.text, rule.fault.span.clone()))
            }
            _ => Some(Self::new(cause(error)).remedy(remedy(error)?)),
        }
    }
}

/// The cause, with the flag that is at fault if there is one.
fn cause(error: &Error) -> String {
    match error {
        Error::EndsBeforeStart { first, last } => {
            format!("--to {last} is before the first index, n = {first}")
        }
        Error::SummaryDigits(digits) => format!("--summary cannot show {digits} digits"),
        Error::AllSkipped { skip, terms } => format!("--skip {skip} leaves none of the {terms} terms"),
        Error::EntryForBFile => "--fix repairs b-files, and this is an OEIS entry".into(),
        _ => error.to_string(),
    }
}

fn remedy(error: &Error) -> Option<String> {
    let fixed = match error {
        Error::PastBudget(overrun) => return Some(for_overrun(overrun)),
        Error::EndsBeforeStart { first, .. } => return Some(format!("give --to {first} or more")),
        Error::SummaryDigits(_) => return Some(format!("give --digits from 1 to {MAX_SUMMARY_DIGITS}")),
        Error::FractionInBFile { index, is_first_term } => return Some(for_fraction(*index, *is_first_term)),
        Error::NoDefinition { id, .. } => {
            return Some(format!(
                "`mtoh guess {id}` looks for a rule in its terms, and the SEQ '{id}(n)' stands for the listed ones"
            ));
        }
        Error::Terms(fault) if fault.kind == ReadErrorKind::ColumnNeeded => {
            return Some(format!("with `--column`, {}", fault.remedy));
        }
        Error::Terms(fault) if fault.kind == ReadErrorKind::NoColumns => "leave out `--column`",
        Error::IndexTooFar { is_negative: true } => "ask for a later term",
        Error::IndexTooFar { is_negative: false } => "--mod takes a larger one",
        Error::Residue(ResidueError::ModulusNotPositive) => "give --mod a number like 1000000007",
        Error::Residue(ResidueError::FractionAmongTerms(_)) => "choose a modulus without that factor",
        Error::Residue(_) | Error::NoResidue { .. } => {
            "choose a modulus without that factor, or leave out --mod"
        }
        Error::FarFractionInBFile => "end the file sooner with --to",
        Error::FirstLineTooLong => "give the last index with --to to write it all the same",
        Error::NotLinear(_) => {
            "`mtoh terms`, `term`, `bfile` and `plot terms` compute its terms, and `mtoh guess` looks for a \
             linear recurrence in them"
        }
        Error::Uncomputable(rule) => match rule.limit {
            Some(Limit::Work | Limit::NumberSize) => {
                "ask for fewer or earlier terms; in `terms`, `term`, `bfile` and `check`, --max-work raises the limit"
            }
            Some(Limit::Memory) => {
                "ask for fewer or earlier terms; in `terms`, `term` and `bfile`, --max-memory raises the limit"
            }
            None => &rule.fault.remedy,
        },
        Error::OffsetTooFar(_) => "give an --offset nearer to 0",
        Error::TooManyTerms { .. } => "give its first lines only, or see what `mtoh check` finds in it",
        Error::EntryForBFile => "leave out --fix",
        Error::NoChoiceOfGoal => "leave out --goal",
        Error::Puzzle(error) => for_puzzle(error)?,
        _ => error.remedy()?,
    };
    Some(fixed.into())
}

fn for_overrun(overrun: &Overrun) -> String {
    let flags = match (overrun.is_past_digits, overrun.is_past_memory) {
        (true, true) => "--max-digits and --max-memory raise the limits",
        (true, false) => "--max-digits raises the limit",
        (false, _) => "--max-memory raises the limit",
    };
    match &overrun.no_shortcut {
        Some(reason) => format!("{flags}; --summary must compute this term in full, because {reason}"),
        None => flags.into(),
    }
}

fn for_fraction(index: i64, is_first_term: bool) -> String {
    let sooner =
        if is_first_term { String::new() } else { format!("end the file with --to {}, or ", index - 1) };
    format!("{sooner}scale the sequence so that its terms are whole; `mtoh terms` prints fractions")
}

fn for_puzzle(error: &mtoh_puzzle::Error) -> Option<&'static str> {
    use mtoh_puzzle::Error;

    Some(match error {
        Error::BadPosition(_) => "give each post with its face up and its disks, as in 'S:R:1,3 I:B:2'",
        Error::TooManyDisks(_) => {
            "use fewer disks; `mtoh optimum COLOURING --prove` gives the optimum for all N"
        }
        Error::SearchTooLarge { .. } => "use fewer disks, or --method levels, which is exact too",
        Error::TooManyRoutes { .. } => "use fewer disks, or leave out --routes",
        Error::Unsolvable(Obstacle::BlueSource) => SWAP_COLOURS,
        _ => return None,
    })
}
