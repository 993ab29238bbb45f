//! The terms of cited entries, for the direct reading.

use mtoh_notation::direct::{Calculator, Number, Sequences, Values};
use mtoh_notation::resolve::Names;
use mtoh_notation::{Definition, ErrorKind, Fault, Result, Span};
use mtoh_recurrence::Sequence;
use mtoh_recurrence::catalogue::Catalogue;

use super::{Cited, CitedEntry, Meaning};

/// A term of a linear sequence is computed only if that takes at most so many bits.
const MAX_FAR_TERM_BITS: u64 = 1 << 22;

/// What such a term costs at the least, for each unit of its order.
const FAR_TERM_STEPS: u64 = 100;

impl Cited {
    /// The terms of these entries and of the catalogue. Their work counts on `calculator`.
    pub fn terms<'a>(&'a self, calculator: &'a Calculator<'a>) -> CitedTerms<'a> {
        let values = |entry: &'a CitedEntry| {
            let own = entry.sequence()?;
            let sources = (own.tree()?, own.cited().terms(calculator));
            let held = OwnTerms::try_new(sources, |(tree, known)| Values::new(tree, known, known.calculator))
                .ok()?;
            let term = move |index, span: &Span| {
                held.with_dependent(|_, values| values.term(own.own_name(), index, span))
            };
            Some(Box::new(term) as TermAt)
        };
        let entries = self.iter().map(|(name, entry)| (name, entry, values(entry))).collect();
        CitedTerms { entries, calculator }
    }
}

self_cell::self_cell!(
    /// The terms of a definition, held together with those that it cites in turn.
    struct OwnTerms<'a> {
        owner: (&'a Definition, CitedTerms<'a>),
        #[not_covariant]
        dependent: Values,
    }
);

type TermAt<'a> = Box<dyn Fn(i64, &Span) -> Result<Number> + 'a>;

pub struct CitedTerms<'a> {
    /// Each entry under its name, with the terms of its definition.
    entries: Vec<(&'a str, &'a CitedEntry, Option<TermAt<'a>>)>,
    calculator: &'a Calculator<'a>,
}

impl Names for CitedTerms<'_> {
    fn contains(&self, name: &str) -> bool {
        self.entries.iter().any(|(own, ..)| *own == name) || Catalogue.contains(name)
    }

    fn suggestion(&self, name: &str) -> Option<String> {
        Catalogue.suggestion(name)
    }
}

impl Sequences for CitedTerms<'_> {
    fn term(&self, name: &str, index: i64, span: &Span) -> Result<Number> {
        let Some((_, entry, values)) = self.entries.iter().find(|(own, ..)| *own == name) else {
            return Catalogue.term(name, index, span);
        };
        if index < entry.offset {
            return Err(Fault::missing_term(name, index, span));
        }
        if index <= entry.last_listed() {
            return Ok(entry.listed()[(index - entry.offset) as usize].clone().into());
        }
        if let Some(sequence) = entry.linear() {
            return linear_term(sequence, index, span, self.calculator);
        }
        // The term is out of reach and not undefined, so no range may start or end by it.
        let Some(term_at) = values else {
            let last = entry.last_listed();
            let cause = format!("{name}({index}) is not known: the entry lists its terms up to n = {last}");
            let remedy = format!("stay within those terms, or give {name} by a rule");
            return Err(Fault::new(ErrorKind::TooLarge, span, cause, remedy));
        };
        term_at(index, span).map_err(|fault| match fault.kind {
            ErrorKind::Cancelled => fault,
            _ if matches!(entry.meaning, Meaning::Given(_)) => {
                Fault::new(ErrorKind::TooLarge, span, &fault.cause, &fault.remedy)
            }
            // Its place is in the entry, which is not the text that the caller shows.
            _ => {
                let cause = format!("the entry's definition does not give {name}({index}): {}", fault.cause);
                Fault::new(ErrorKind::TooLarge, span, cause, "use a smaller index")
            }
        })
    }
}

/// The term of `sequence` at `index`, with its work counted on `calculator`.
pub fn linear_term(sequence: &Sequence, index: i64, span: &Span, calculator: &Calculator) -> Result<Number> {
    let too_far = |error: mtoh_recurrence::Error| {
        Fault::new(ErrorKind::TooLarge, span, error.to_string(), "use a smaller index")
    };
    let term = Number::from(sequence.term_within(index, MAX_FAR_TERM_BITS).map_err(too_far)?);
    calculator.charge((FAR_TERM_STEPS + term.bits() / 16) * (1 + sequence.order() as u64))?;
    Ok(term)
}
