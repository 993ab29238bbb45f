//! Evaluating a statement point by point: to find where it starts, to look for a counterexample, and to
//! judge a proof.

use mtoh_notation::direct::{Calculator, Evaluator, Expansion, Number, Sequences};
use mtoh_notation::resolve::Series;
use mtoh_notation::syntax::Relation;
use mtoh_notation::{ErrorKind, Fault, Result};
use mtoh_recurrence::BigRational;

use super::binding::DirectTerms;
use super::region::{Axis, Region, combinations};

/// A statement may be undefined at so many of its first indices, and then starts later.
const MAX_LATE_START: i64 = 100;

/// The sides at a counterexample are reported only up to this size.
const MAX_SIDE_BITS: u64 = 1 << 18;

/// What a search found.
pub enum Found {
    /// The statement is false at these values of its variables.
    Failure(Vec<i64>),
    /// It holds at every point.
    Everywhere,
    /// It holds wherever no variable is above this, and why the search stopped if not by its count.
    UpTo(Option<i64>, Option<Fault>),
}

pub struct Searcher<'a> {
    pub calculator: &'a Calculator<'a>,
    pub terms: &'a DirectTerms<'a>,
}

/// Whether `fault` says that there is no value, and not that the value is out of reach.
pub fn is_undefined(fault: &Fault) -> bool {
    matches!(fault.kind, ErrorKind::Undefined | ErrorKind::MissingValue)
}

impl<'a> Searcher<'a> {
    /// An evaluator in which the variables of `region` have the values of `point`.
    pub fn evaluator(&self, region: &Region<'a>, point: &[i64]) -> Evaluator<'a> {
        let start = Evaluator::new(self.calculator, self.terms);
        region
            .axes
            .iter()
            .zip(point)
            .fold(start, |evaluator, (axis, &value)| evaluator.with(axis.variable, value))
    }

    /// Whether the statement holds at `point`.
    pub fn holds(&self, region: &Region<'a>, point: &[i64]) -> Result<bool> {
        Ok(self.evaluator(region, point).mismatch(region.statement)?.is_none())
    }

    /// The two sides that fail to compare at `point`, if they are fractions of a modest size.
    pub fn sides(&self, region: &Region<'a>, point: &[i64]) -> Option<(BigRational, BigRational)> {
        let (left, _, right) = self.evaluator(region, point).mismatch(region.statement).ok()??;
        left.as_rational().zip(right.as_rational()).filter(|_| left.bits().max(right.bits()) <= MAX_SIDE_BITS)
    }

    /// How many first indices a statement with no lower bound must pass over, because it is undefined there.
    pub fn undefined_at_first(&self, region: &Region<'a>) -> i64 {
        let Some(axis) = region.line().filter(|axis| !axis.has_typed_start()) else { return 0 };
        let is_defined = |distance: &i64| {
            axis.value(*distance)
                .is_none_or(|n| !self.holds(region, &[n]).is_err_and(|fault| is_undefined(&fault)))
        };
        let reach = axis.length().unwrap_or(MAX_LATE_START).min(MAX_LATE_START);
        // What other cases leave over may be undefined throughout, and is then no part of the claim.
        let is_left_over =
            axis.range.origin == mtoh_notation::syntax::Origin::LeftOver && axis.length() == Some(reach);
        (0..=reach).find(is_defined).or(is_left_over.then_some(reach + 1)).unwrap_or(0).max(0)
    }

    /// Tries at most about `count` points, nearest to the corner first. With several variables, points at
    /// which the statement is undefined are passed over.
    pub fn search(&self, region: &Region<'a>, count: usize) -> Found {
        let (mut tried, mut tested_to, mut is_defined) = (0, None, true);
        for radius in 0.. {
            let before = tried;
            for point in shell(&region.axes, radius).filter_map(|distances| region.point(&distances)) {
                match self.holds(region, &point) {
                    Ok(true) => {}
                    Ok(false) => return Found::Failure(point),
                    Err(fault) if is_undefined(&fault) && region.line().is_none() => is_defined = false,
                    Err(fault) => return Found::UpTo(tested_to, Some(at_point(fault, region, &point))),
                }
                tried += 1;
            }
            let is_exhausted = region
                .axes
                .iter()
                .all(|axis| !axis.is_two_sided && axis.length().is_some_and(|length| length <= radius));
            if is_exhausted && is_defined {
                return Found::Everywhere;
            }
            tested_to = region.axes.iter().filter_map(|axis| axis.value(radius)).min().or(tested_to);
            if tried >= count || tried == before {
                break;
            }
        }
        Found::UpTo(tested_to, None)
    }

    /// The first index of `series`.
    pub fn start_of(&self, series: &Series) -> Result<i64> {
        Expansion::new(series, &self.terms.known, self.calculator).offset()
    }

    /// Compares `a`, which starts at `offset`, with at most `count` terms of `series`.
    pub fn search_series(&self, series: &'a Series, offset: i64, count: i64) -> Found {
        let expansion = Expansion::new(series, &self.terms.known, self.calculator);
        let (shift, lowest) = match expansion.offset() {
            Ok(_) if series.is_list() => (offset, offset),
            Ok(lowest) => (0, lowest),
            Err(fault) => return Found::UpTo(None, Some(fault)),
        };
        let agrees = |n: i64| {
            let term = if n < offset { Number::Small(0) } else { self.terms.term("a", n, &series.span)? };
            let coefficient = if n < lowest { Number::Small(0) } else { expansion.term(n - shift)?.into() };
            self.calculator.holds(&term, Relation::Equal, &coefficient)
        };
        let first = lowest.min(offset);
        for n in first..first + count {
            match agrees(n) {
                Ok(true) => {}
                Ok(false) => return Found::Failure(vec![n]),
                Err(fault) => return Found::UpTo((n > first).then_some(n - 1), Some(fault)),
            }
        }
        Found::UpTo(Some(first + count - 1), None)
    }
}

/// The distances from the corner of which the greatest is `radius`, in size.
fn shell(axes: &[Axis], radius: i64) -> impl Iterator<Item = Vec<i64>> {
    let within = |axis: &Axis, sizes: std::ops::RangeInclusive<i64>| -> Vec<i64> {
        let signed =
            sizes.flat_map(|size| [Some(size), (axis.is_two_sided && size > 0).then_some(-size)]).flatten();
        signed.filter(|&distance| axis.length().is_none_or(|length| distance <= length)).collect()
    };
    // Each point is made once, for the first axis on which it lies furthest out.
    (0..axes.len()).rev().flat_map(move |outer| {
        let sizes = |place: usize| {
            if place == outer { radius..=radius } else { 0..=radius - i64::from(place < outer) }
        };
        combinations(axes.iter().enumerate().map(|(place, axis)| within(axis, sizes(place))).collect())
    })
}

/// `fault`, saying where it arose.
fn at_point(mut fault: Fault, region: &Region, point: &[i64]) -> Fault {
    if is_undefined(&fault) && !region.statement.variables().is_empty() {
        return undefined_at(region.axes[0].variable, point[0], &fault.cause, &fault.span);
    }
    if fault.kind == ErrorKind::TooLarge || fault.kind == ErrorKind::Imprecise {
        fault.cause = format!("at {} = {}, {}", region.axes[0].variable, point[0], fault.cause);
    }
    fault
}

/// The fault for a claim that has no meaning at an index of its range.
pub fn undefined_at(variable: &str, index: i64, why: &str, span: &mtoh_notation::Span) -> Fault {
    let cause = format!("the claim is undefined at {variable} = {index}: {why}");
    Fault::new(
        ErrorKind::Undefined,
        span,
        cause,
        format!("give a range without that index, as in: for {variable} > {index}"),
    )
}
