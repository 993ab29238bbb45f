//! OEIS entries in the internal format, and their formulas checked against their terms.
//!
//! ```
//! use mtoh_oeis::entry::{Entry, Verdict};
//!
//! let text = "%S 1,3,9,27,81,243\n%F a(n) = 3^n.\n%F G.f.: 1/(1-2*x).\n%F See the paper.\n%O 0,2";
//! let report = Entry::parse_all(text)?[0].check(None)?;
//! let verdicts: Vec<_> = report.formulas.iter().map(|formula| formula.verdict).collect();
//! assert_eq!(verdicts, [Verdict::Agrees, Verdict::Fails, Verdict::NotUnderstood]);
//! assert_eq!(report.findings[0].line, 3);
//! # Ok::<(), mtoh_oeis::ReadError>(())
//! ```

mod audit;
mod brackets;
mod clause;
mod comparison;
mod conjecture;
mod context;
mod correction;
mod coverage;
mod cross_check;
mod data;
mod denominators;
mod doubt;
mod equation;
mod forms;
mod formula;
mod glossary;
mod lint;
mod names;
mod outcome;
mod program;
mod range;
mod relation;
mod root_sum;
mod sentence;
mod series;
mod signature;
mod statement;
mod stored;
mod transform;
mod trial;
mod wording;

use std::sync::Arc;

use mtoh_recurrence::BigRational;

pub use audit::{Audit, Reading, Resources};
pub use conjecture::{Standing, Standings};
pub use coverage::Coverage;
pub use forms::BadEntry;

use crate::finding::Finding;

/// The entries that A-numbers stand for.
pub trait Library: Sync {
    /// The entry with this A-number, if there is one that can be read.
    fn entry(&self, id: &str) -> Option<Arc<Entry>>;
}

/// One entry: its terms, its offset and its other lines.
#[derive(Clone, Debug)]
pub struct Entry {
    id: Option<String>,
    offset: Option<i64>,
    terms: Vec<BigRational>,
    /// The line on which each term stands.
    term_lines: Vec<u64>,
    fields: Vec<Field>,
}

/// One line, such as `%F A000244 a(n) = 3^n.`
#[derive(Clone, Debug)]
struct Field {
    line: u64,
    tag: char,
    text: String,
}

/// How an entry's formulas fared.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The entry's A-number, if its lines carry one.
    pub id: Option<String>,
    /// The index of its first term.
    pub offset: i64,
    /// The number of its terms.
    pub terms: usize,
    /// Each formula, in the order of the lines. A line may hold several.
    pub formulas: Vec<Formula>,
    /// The formulas that fail, other faults, and warnings.
    pub findings: Vec<Finding>,
}

/// One formula of an entry, and the outcome of its test.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formula {
    /// Its line, from 1.
    pub line: u64,
    /// The formula as it was read, with its range and without its credit.
    pub text: String,
    /// The outcome.
    pub verdict: Verdict,
    /// The outcome in a phrase: what was tested, where it fails, or why it was not understood.
    pub detail: String,
    /// The formula as it would have to be written to hold, if a small change does that.
    pub correction: Option<String>,
    /// The line from which it follows for all n, if it is a conjecture that has been proved.
    pub follows_from: Option<u64>,
    /// That proof, in words that can be pasted into the entry.
    pub proof: Option<String>,
}

/// The outcome of testing a formula. Agreeing with finitely many terms proves nothing of later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It holds for the entry's terms, and no other formula contradicts it.
    Agrees,
    /// It states no range, and agrees only after some first terms. That is a warning.
    NeedsRange,
    /// It is false for one of the terms, or contradicts the other formulas past the last term.
    Fails,
    /// It was not tested, or a failure could be a misreading. It may well be right.
    NotUnderstood,
}

impl Entry {
    /// The A-number, if the lines carry one.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// The index of the first term, if there is a `%O` line.
    pub fn offset(&self) -> Option<i64> {
        self.offset
    }

    /// The terms; there is at least one.
    pub fn terms(&self) -> &[BigRational] {
        &self.terms
    }

    /// The text of the line with this number, without its tag and A-number.
    pub fn line(&self, line: u64) -> Option<&str> {
        self.fields.iter().find(|field| field.line == line).map(|field| field.text.as_str())
    }

    fn has_keyword(&self, keyword: &str) -> bool {
        self.fields('K').flat_map(|field| field.text.split(',')).any(|own| own.trim() == keyword)
    }

    /// Old copies of the OEIS list absolute values, and give the signs in lines that are often left out.
    fn has_lost_signs(&self) -> bool {
        self.has_keyword("sign") && !self.terms.iter().any(num_traits::Signed::is_negative)
    }

    fn fields(&self, tag: char) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(move |field| field.tag == tag)
    }
}
