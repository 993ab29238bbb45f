//! Decides an equation or inequality between two sequences for all n.

use mtoh_recurrence::{BigRational, Sequence};
use num_traits::Signed;
use rug::Integer;

use crate::sign::{Last, Signs, sign_of};
use crate::{Error, Relation};

/// This many terms beyond a sequence's length are tried before any roots are found.
const FIRST_TRIES: usize = 16;

/// The answer to a claim about all n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It holds for every n.
    Proved,
    /// It fails.
    False(Box<Refutation>),
    /// Neither could be shown, for the reason given.
    Undecided(String),
}

/// Where a false claim fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refutation {
    /// The first index at which it fails.
    pub index: i64,
    /// The left and right sides there, unless they are too large to compute.
    pub sides: Option<(BigRational, BigRational)>,
    /// The least index from which it is proved to hold, if there is one and it was found.
    pub holds_from: Option<i64>,
    /// Whether it is proved to fail at infinitely many indices.
    pub fails_for_ever: bool,
}

/// Decides `left` `relation` `right` for every n at which both have a term.
///
/// ```
/// use mtoh_closed_form::{Relation, Verdict, compare};
/// use mtoh_recurrence::{Polynomial, Sequence};
///
/// let sequence = |top: &[i32], bottom: &[i32]| {
///     let [top, bottom] = [top, bottom].map(|list| Polynomial::from_integers(list.to_vec()));
///     Sequence::from_generating_function(0, top, bottom)
/// };
/// let (powers, squares) = (sequence(&[1], &[1, -2])?, sequence(&[0, 1, 1], &[1, -3, 3, -1])?);
/// let Verdict::False(refutation) = compare(&powers, Relation::Greater, &squares)? else { panic!() };
/// assert_eq!((refutation.index, refutation.holds_from), (2, Some(5)));
/// # Ok::<(), mtoh_closed_form::Error>(())
/// ```
pub fn compare(left: &Sequence, relation: Relation, right: &Sequence) -> Result<Verdict, Error> {
    let difference = left.sub(right)?;
    let mut claim = Claim { sequence: &difference, relation, signs: None };
    let index = match claim.first_failure() {
        Ok(Some(index)) => index,
        Ok(None) => return Ok(Verdict::Proved),
        Err(Error::Undecided(reason)) => return Ok(Verdict::Undecided(reason)),
        Err(error) => return Err(error),
    };
    let last = claim.last_failure().ok();
    let holds_from = if let Some(Last::At(last)) = &last { Integer::from(last + 1).to_i64() } else { None };
    let side = |sequence: &Sequence| is_short(sequence, index).then(|| sequence.term(index).ok()).flatten();
    let sides = side(left).zip(side(right));
    Ok(Verdict::False(Box::new(Refutation {
        index,
        sides,
        holds_from,
        fails_for_ever: matches!(last, Some(Last::Endless)),
    })))
}

/// The first n at which a(n) `relation` 0 fails, or `None` if it is proved for all n.
pub fn first_violation(sequence: &Sequence, relation: Relation) -> Result<Option<i64>, Error> {
    Claim { sequence, relation, signs: None }.first_failure()
}

/// Whether the term at `index` can be had in a moment.
fn is_short(sequence: &Sequence, index: i64) -> bool {
    let field = sequence.characteristic_polynomial();
    let distance = Integer::from(index) - sequence.offset();
    sequence.order() == 0
        || distance < 100_000
        || crate::quotient::Quotient(&field).power_of_x(&distance).is_ok()
}

/// The claim that a(n) `relation` 0.
struct Claim<'a> {
    sequence: &'a Sequence,
    relation: Relation,
    signs: Option<Signs>,
}

impl Claim<'_> {
    fn signs(&mut self) -> Result<&mut Signs, Error> {
        let signs = self.signs.take().map_or_else(|| Signs::of(self.sequence, &[]), Ok)?;
        Ok(self.signs.insert(signs))
    }

    fn first_failure(&mut self) -> Result<Option<i64>, Error> {
        let (sequence, relation) = (self.sequence, self.relation);
        let mut first_terms = sequence.terms().take(sequence.length() + FIRST_TRIES);
        if let Some(position) = first_terms.position(|term| !relation.holds(sign_of(&term))) {
            return Ok(Some(sequence.offset() + position as i64));
        }
        // Each relation but != is kept by sums with positive weights, so induction does the rest.
        if relation != Relation::NotEqual && !sequence.signature().iter().any(Signed::is_negative) {
            return Ok(None);
        }
        let too_far = |index: &Integer| {
            Error::Undecided(format!("it first fails at n = {index}, past the largest index"))
        };
        self.signs()?
            .first_failure(relation)?
            .map(|index| index.to_i64().ok_or_else(|| too_far(&index)))
            .transpose()
    }

    fn last_failure(&mut self) -> Result<Last, Error> {
        let relation = self.relation;
        if relation == Relation::Equal && self.sequence.order() > 0 {
            return Ok(Last::Endless);
        }
        self.signs()?.last_failure(relation, None)
    }
}
