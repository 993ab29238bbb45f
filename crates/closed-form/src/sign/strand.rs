//! One residue class of a sequence: what its sign does in the end, and a search through the rest.

use std::cmp::Ordering;

use mtoh_recurrence::arithmetic::bits;
use mtoh_recurrence::{Sequence, Terms};
use rug::Integer;
use rug::ops::DivRounding;

use super::envelope::Envelope;
use super::nonzero::is_never_zero;
use super::sign_of;
use super::tail::{Tail, final_sign, oscillates};
use crate::residue_classes::residue_classes;
use crate::{ClosedForm, Error, Part, Relation};

/// Up to this period a sequence is split even if it need not be, since bounds on the classes are tighter.
const SHORT_PERIOD: usize = 12;

/// Below this position, exact terms are cheaper than balls.
const SHORT_RANGE: usize = 64;

/// Where the sign does not settle, so are this many, unless they take more than this many bits.
const EXACT_TERMS: usize = 4096;
const EXACT_BITS: u64 = 1 << 23;

/// The multiplications of balls allowed for a search that is sure to end, and for all others together.
const FINITE_SEARCH_WORK: usize = 6_000_000;
const OPEN_SEARCH_WORK: usize = 1_000_000;

pub(super) enum Found {
    At(Integer),
    Nowhere,
    GaveUpAt(Integer),
}

/// The terms at the indices first + step·position, for position = 0, 1, ...
pub(super) struct Strand {
    first: Integer,
    step: Integer,
    pub tail: Tail,
    sequence: Sequence,
    /// `None` if every term is zero.
    envelope: Option<Envelope>,
    exact: Vec<Ordering>,
    later_terms: Terms,
    exact_bits: u64,
}

impl Strand {
    /// Adds the strands of `sequence`, which starts at 0 and has no irregular terms. True if it is
    /// known to take both signs infinitely often, which its strands alone may not show.
    pub fn split(
        sequence: Sequence,
        known: &[Part],
        first: Integer,
        step: Integer,
        strands: &mut Vec<Self>,
    ) -> Result<bool, Error> {
        let form = ClosedForm::beside(&sequence, known)?;
        let (mut tail, mut envelope) = (Tail::Settles { sign: Ordering::Equal, from: Integer::new() }, None);
        if let Some(growth) = form.growth()? {
            let (sign, oscillates) = (final_sign(&form, &growth)?, oscillates(&form, &growth)?);
            let mut obstacle =
                "several roots share the largest modulus and none outweighs the others".to_owned();
            let worthwhile = |&period: &usize| {
                period > 1 && (sign.is_none() || period <= SHORT_PERIOD) && step < 1u64 << 40
            };
            match growth.period()?.filter(worthwhile).map(|period| residue_classes(&sequence, &form, period))
            {
                Some(Ok(classes)) => {
                    return Ok(Self::split_each(classes, form.parts(), &first, &step, strands)? || oscillates);
                }
                Some(Err(error)) => obstacle = error.to_string(),
                None => {}
            }
            let bounds = envelope.insert(Envelope::new(form, growth)?);
            tail = match sign {
                Some(sign) => Tail::Settles { sign, from: bounds.threshold(sign)? },
                None if oscillates => Tail::Oscillates,
                None => Tail::Unknown(obstacle),
            };
        }
        let oscillates = matches!(tail, Tail::Oscillates);
        strands.push(Self {
            first,
            step,
            tail,
            later_terms: sequence.terms(),
            sequence,
            envelope,
            exact: Vec::new(),
            exact_bits: 0,
        });
        Ok(oscillates)
    }

    fn split_each(
        classes: Vec<Sequence>,
        known: &[Part],
        first: &Integer,
        step: &Integer,
        strands: &mut Vec<Self>,
    ) -> Result<bool, Error> {
        let class_step = Integer::from(step * classes.len());
        // The classes mostly have the same roots as each other.
        let known = ClosedForm::beside(&classes[0], known)?;
        let mut oscillates = false;
        for (residue, class) in classes.into_iter().enumerate() {
            oscillates |= Self::split(
                class,
                known.parts(),
                Integer::from(step * residue) + first,
                class_step.clone(),
                strands,
            )?;
        }
        Ok(oscillates)
    }

    pub fn has(&self, index: &Integer) -> bool {
        index.is_congruent(&self.first, &self.step)
    }

    /// How many of the strand's indices are below `index`.
    fn count_below(&self, index: &Integer) -> Integer {
        Integer::from(index - &self.first).div_ceil(&self.step).max(Integer::new())
    }

    fn index_of(&self, position: Integer) -> Integer {
        position * &self.step + &self.first
    }

    /// Where the search can stop, if the relation is known to hold from there on.
    fn holds_from(&self, relation: Relation) -> Option<Integer> {
        match &self.tail {
            Tail::Settles { sign, from } => relation.holds(*sign).then(|| from.clone()),
            _ => (relation == Relation::NotEqual && is_never_zero(&self.sequence)).then(Integer::new),
        }
    }

    /// The first failure below `end`. An open-ended search shares its allowance among `sharers`.
    pub fn first_failure(
        &mut self,
        relation: Relation,
        end: Option<&Integer>,
        sharers: usize,
    ) -> Result<Found, Error> {
        let end = self.holds_from(relation).into_iter().chain(end.map(|end| self.count_below(end))).min();
        let mut work = if self.tail.settles() { FINITE_SEARCH_WORK } else { OPEN_SEARCH_WORK / sharers };
        let (mut position, mut width) = (Integer::new(), Integer::new());
        while end.as_ref().is_none_or(|end| position < *end) {
            if work == 0 {
                return Ok(Found::GaveUpAt(self.index_of(position)));
            }
            match self.sign_on(&position, &mut width, &mut work)? {
                Some(sign) if !relation.holds(sign) => return Ok(Found::At(self.index_of(position))),
                Some(_) => {
                    position += Integer::from(&width + 1);
                    width = width * 2 + 1;
                }
                None => width /= 2,
            }
        }
        Ok(Found::Nowhere)
    }

    /// The last failure below `end`.
    pub fn last_failure(&mut self, relation: Relation, end: Option<&Integer>) -> Result<Found, Error> {
        let Some(mut end) =
            self.holds_from(relation).into_iter().chain(end.map(|end| self.count_below(end))).min()
        else {
            return Ok(Found::GaveUpAt(self.first.clone()));
        };
        let (mut width, mut work) = (Integer::new(), FINITE_SEARCH_WORK);
        while end > 0 {
            if work == 0 {
                return Ok(Found::GaveUpAt(self.index_of(end)));
            }
            let last = Integer::from(&end - 1);
            width = if last < SHORT_RANGE {
                Integer::new()
            } else {
                width.min(Integer::from(&last - SHORT_RANGE))
            };
            let start = Integer::from(&last - &width);
            let sign = if width == 0 {
                self.sign_on(&start, &mut width, &mut work)?
            } else {
                self.sign_on_block(&start, &width, &mut work)
            };
            match sign {
                Some(sign) if !relation.holds(sign) => return Ok(Found::At(self.index_of(last))),
                Some(_) => (end, width) = (start, width * 2 + 1),
                None => width /= 2,
            }
        }
        Ok(Found::Nowhere)
    }

    pub fn sign_at(&mut self, index: &Integer) -> Result<Ordering, Error> {
        self.sign_at_position(&self.count_below(index), &mut 0)
    }

    /// The common sign of the terms from `start` to `start + width`, if it can be certified. The
    /// width drops to 0 where single exact terms are cheaper.
    fn sign_on(
        &mut self,
        start: &Integer,
        width: &mut Integer,
        work: &mut usize,
    ) -> Result<Option<Ordering>, Error> {
        if *start < SHORT_RANGE || !self.tail.settles() && self.exact_sign(start).is_some() {
            *width = Integer::new();
        }
        if *width == 0 {
            self.sign_at_position(start, work).map(Some)
        } else {
            Ok(self.sign_on_block(start, width, work))
        }
    }

    fn sign_on_block(&self, start: &Integer, width: &Integer, work: &mut usize) -> Option<Ordering> {
        self.envelope.as_ref().map_or(Some(Ordering::Equal), |envelope| envelope.sign_on(start, width, work))
    }

    fn sign_at_position(&mut self, position: &Integer, work: &mut usize) -> Result<Ordering, Error> {
        let near = *position < SHORT_RANGE.max(self.exact.len());
        if let Some(sign) = near.then(|| self.exact_sign(position)).flatten() {
            return Ok(sign);
        }
        self.envelope.as_mut().map_or(Ok(Ordering::Equal), |envelope| envelope.sign_at(position, work))
    }

    fn exact_sign(&mut self, position: &Integer) -> Option<Ordering> {
        let position = position.to_usize().filter(|position| *position < EXACT_TERMS)?;
        while self.exact.len() <= position && self.exact_bits < EXACT_BITS {
            let term = self.later_terms.next()?;
            self.exact_bits += bits(&term);
            self.exact.push(sign_of(&term));
        }
        self.exact.get(position).copied()
    }
}
