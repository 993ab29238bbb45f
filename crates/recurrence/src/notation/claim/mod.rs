//! A text that says something about sequences: an identity, an inequality or a generating function.

mod sides;
mod trial;

use mtoh_notation::resolve::{self, Names, Series};
use mtoh_notation::syntax::{Origin, Relation, Statement};
use mtoh_notation::{ErrorKind, Fault, Result, Span, functions};
use num_rational::BigRational;
use num_traits::Zero;

pub use trial::{Mismatch, Trial};

use crate::catalogue::Catalogue;
use crate::limits::{check_index, check_length};
use crate::linear::{At, Evaluator, Scope, read_series};
use crate::{Error, Sequence};

/// One or more statements about sequences, all of which are claimed. `a` is the sequence at hand.
///
/// ```
/// use mtoh_recurrence::notation::{self, Claim};
///
/// let fibonacci = notation::parse("x/(1 - x - x^2)")?;
/// let cassini = Claim::parse("a(n+1)*a(n-1) - a(n)^2 = (-1)^n for n >= 1")?;
/// let sides = &cassini.comparisons(Some(fibonacci.sequence()))?[0];
/// assert_eq!(sides.left, sides.right);
/// # Ok::<(), mtoh_recurrence::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Claim {
    tree: resolve::Claim,
    /// The sequence of each of the tree's series.
    series: Vec<Sequence>,
    /// Kept for the rare sequence that is named like a function, which changes the reading.
    text: Option<String>,
}

/// `left`(m) `relation` `right`(m), claimed for each m from their common offset. The claim's own
/// index is n = `modulus`·m + `residue`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The left side.
    pub left: Sequence,
    /// How the sides are said to compare.
    pub relation: Relation,
    /// The right side.
    pub right: Sequence,
    /// 2 for a claim about odd or even n; 1 for one about all n.
    pub modulus: i64,
    /// 1 for a claim about odd n.
    pub residue: i64,
    /// The last m, if the range ends.
    pub last: Option<i64>,
    /// Whether `left` and `right` are the sides as typed. They are not if they only stand in for
    /// them, as the rational parts do for sides with a square root.
    pub has_own_sides: bool,
}

impl Comparison {
    /// The claim that each term of `sequence` stands in `relation` to 0.
    pub fn with_zero(sequence: Sequence, relation: Relation) -> Self {
        let right = sequence.scale(&BigRational::zero());
        Self { left: sequence, relation, right, modulus: 1, residue: 0, last: None, has_own_sides: false }
    }

    /// The claim's own index at `m`, or the nearest `i64` to it.
    pub fn index(&self, m: i64) -> i64 {
        self.wide_index(m).clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }

    /// The claim's own index at `m`, however large.
    fn wide_index(&self, m: i64) -> i128 {
        i128::from(self.modulus) * i128::from(m) + i128::from(self.residue)
    }
}

impl Claim {
    /// Reads a claim.
    pub fn parse(text: &str) -> std::result::Result<Self, Error> {
        Ok(Self { text: Some(text.into()), ..Self::from_tree(resolve::Claim::read(text, &[])?)? })
    }

    /// The linear reading of a claim that `mtoh-notation` has read.
    pub fn from_tree(tree: resolve::Claim) -> std::result::Result<Self, Error> {
        let scope = Scope::new(&Catalogue);
        let series = tree.series.iter().map(|series| read_series(&scope, series));
        Ok(Self { series: series.collect::<Result<_>>()?, tree, text: None })
    }

    /// The names of the sequences that it speaks of, beside the catalogue's. A series speaks of `a`.
    pub fn names(&self) -> Vec<&str> {
        self.tree.names().into_iter().filter(|name| !Catalogue.contains(name)).collect()
    }

    /// Whether the text says where each of its statements starts to hold. A series always does.
    pub fn is_ranged(&self) -> bool {
        self.tree
            .statements
            .iter()
            .all(|statement| statement.range.from.is_some() || statement.variables().is_empty())
    }

    /// Each series as a claim about a sequence that starts at `offset`. It starts no later than that.
    fn placed_series(&self, offset: i64) -> impl Iterator<Item = Result<(&Series, Sequence)>> {
        self.tree.series.iter().zip(&self.series).map(move |(series, sequence)| {
            if series.is_list() {
                return Ok((series, sequence.with_offset(offset)));
            }
            let lowest = sequence
                .numerator()
                .valuation()
                .map_or(offset, |power| sequence.offset() + power as i64)
                .min(offset);
            Ok((series, padded(sequence, lowest, &series.span)?.starting_at(lowest).at(&series.span)?))
        })
    }

    /// Everything that is claimed, as comparisons of sequences, where `a` is `subject`.
    pub fn comparisons(&self, subject: Option<&Sequence>) -> std::result::Result<Vec<Comparison>, Error> {
        self.comparisons_of(subject.map(|subject| ("a", subject)).as_slice())
    }

    /// The same with any names. A claim with no range starts at the first sequence's offset, or as
    /// soon after as both sides are defined; a series speaks of the first sequence.
    pub fn comparisons_of(
        &self,
        sequences: &[(&str, &Sequence)],
    ) -> std::result::Result<Vec<Comparison>, Error> {
        let names: Vec<_> = sequences.iter().map(|(name, _)| *name).collect();
        if let Some(text) =
            self.text.as_ref().filter(|_| names.iter().any(|name| functions::find(name).is_some()))
        {
            return Self::from_tree(resolve::Claim::read(text, &names)?)?.comparisons_of(sequences);
        }
        let scope = Scope { known: sequences.to_vec(), ..Scope::new(&Catalogue) };
        let subject = sequences.first().map(|(_, sequence)| *sequence);
        let mut comparisons = Vec::new();
        for placed in self.placed_series(subject.map_or(0, Sequence::offset)) {
            let (Series { span, .. }, right) = placed?;
            let cause = "there is no sequence to compare this with";
            let subject = subject.ok_or_else(|| {
                Fault::new(ErrorKind::UnknownSequence, span, cause, "say which sequence is meant")
            })?;
            let left = padded(subject, right.offset(), span)?;
            comparisons.push(Comparison {
                left,
                relation: Relation::Equal,
                right,
                modulus: 1,
                residue: 0,
                last: None,
                has_own_sides: true,
            });
        }
        for statement in &self.tree.statements {
            comparisons.extend(self.compare(&scope, statement, subject.map_or(0, Sequence::offset))?);
        }
        Ok(comparisons)
    }

    fn compare(&self, scope: &Scope, statement: &Statement, offset: i64) -> Result<Vec<Comparison>> {
        let range = &statement.range;
        if range.guard.is_some() || range.names_integers && range.from.is_none() {
            let cause = "comparisons are made from a first index on, and this range has none, or has a further condition";
            return Err(Fault::new(
                ErrorKind::Unsupported,
                &range.span,
                cause,
                "give one, as in: for n >= -10",
            ));
        }
        let (start, last) = self.tree.steps(statement, offset)?;
        let is_typed = range.origin == Origin::Typed;
        let ends_before = |first| last.is_some_and(|last| last < first);
        if !is_typed && ends_before(start) {
            return Ok(Vec::new());
        }
        let variable = statement.index_variable()?;
        let evaluator = Evaluator::over(scope, variable.unwrap_or("n"), range, start);
        let pairs = sides::rational_pairs(&evaluator, statement)?;
        let first = pairs.iter().flat_map(|pair| &pair.sides).map(Sequence::offset).fold(start, i64::max);
        let defined_from = check_index(range.index(first)).at(&range.span)?;
        if !is_typed && ends_before(first) {
            return Ok(Vec::new());
        }
        if (is_typed && first > start && range.from.is_some()) || ends_before(first) {
            let cause = format!("the claim uses terms that do not exist before n = {defined_from}");
            return Err(Fault::new(
                ErrorKind::MissingValue,
                &range.span,
                cause,
                format!("claim it for n >= {defined_from}"),
            ));
        }
        let comparison = |pair: sides::Pair| {
            let [left, right] = pair.sides.map(|side| side.starting_at(first).at(&statement.span));
            Ok(Comparison {
                left: left?,
                relation: pair.relation,
                right: right?,
                modulus: range.modulus,
                residue: range.residue,
                last,
                has_own_sides: pair.is_as_typed,
            })
        };
        pairs.into_iter().map(comparison).collect()
    }
}

/// The sequence with zeros before it, back to `offset`.
fn padded(sequence: &Sequence, offset: i64, span: &Span) -> Result<Sequence> {
    let count = check_length((sequence.offset() - offset).max(0) as u128).at(span)?;
    sequence.preceded_by(&vec![BigRational::zero(); count]).at(span)
}
