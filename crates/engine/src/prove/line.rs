//! Deciding a statement in one variable through its linear reading.

use mtoh_closed_form::{Relation, Verdict as Signs, prove_with_reach};
use mtoh_notation::direct::Calculator;
use mtoh_notation::functions::Linear;
use mtoh_notation::syntax::{Expr, Kind};
use mtoh_recurrence::Sequence;
use mtoh_recurrence::notation::Comparison;

use super::binding::Bindings;
use super::decision::Method;
use super::finding::Finding;
use super::reduce::{Reducer, difference};
use super::region::{Axis, Region};
use super::search::undefined_at;
use super::squares::holds_by_form;
use crate::Result;

/// What the linear reading says of `region`, which has one variable; `None` if it does not apply. The
/// region starts later if that is where its terms begin.
pub fn decide(region: &mut Region, bindings: &Bindings, calculator: &Calculator) -> Result<Option<Finding>> {
    let upper = Half { region, axis: region.axes[0].clone(), direction: 1, bindings, calculator };
    let Some((finding, first)) = upper.decide()? else { return Ok(None) };
    let axis = &region.axes[0];
    if first > axis.first && (axis.has_typed_start() || axis.last.is_some_and(|last| last < first)) {
        return Ok(None);
    }
    if axis.is_two_sided && matches!(finding, Finding::Proved(_)) {
        // With n = -m, the steps below the first become those of another line.
        let mut range = axis.range.clone();
        range.residue = -range.residue;
        let axis = Axis { range, first: 1 - axis.first, last: None, ..axis.clone() };
        let (start, lower) =
            (axis.first, Half { region, axis, direction: -1, bindings, calculator }.decide()?);
        return Ok(lower.filter(|(_, first)| *first == start).and_then(|(lower, _)| match lower {
            Finding::False(failure) => {
                Some(Finding::at(failure.point.iter().map(|index| -index).collect(), false))
            }
            Finding::Proved(_) => Some(finding),
            Finding::Undecided { .. } => None,
        }));
    }
    let is_two_sided = axis.is_two_sided;
    region.axes[0].first = first;
    Ok(match finding {
        Finding::False(failure) if is_two_sided => Some(Finding::at(failure.point, false)),
        Finding::Undecided { .. } if is_two_sided => None,
        other => Some(other),
    })
}

/// The steps of `axis` from its first upwards, at which the variable is `direction` times the axis's index.
struct Half<'a> {
    region: &'a Region<'a>,
    axis: Axis<'a>,
    direction: i64,
    bindings: &'a Bindings<'a>,
    calculator: &'a Calculator<'a>,
}

impl Half<'_> {
    /// The finding, and the first step at which all terms exist.
    fn decide(&self) -> Result<Option<(Finding, i64)>> {
        let mut reducer = Reducer::new(self.axis.variable, self.axis.first, self.calculator);
        let statement = self.region.statement;
        let mut in_steps = |side| self.in_steps(side, &mut reducer);
        let Some(sides) = statement.sides.iter().map(&mut in_steps).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        if let Some((sides, modulus)) = statement.congruence()
            && let Some(sides) =
                sides.into_iter().chain([modulus]).map(&mut in_steps).collect::<Option<Vec<_>>>()
        {
            match is_divisible(&mut reducer, &sides) {
                Some(true) => return Ok(Some((Finding::Proved(Method::Divisibility), reducer.defined_from))),
                Some(false) => {}
                None => return Ok(None),
            }
        }
        let claimed = sides
            .windows(2)
            .zip(&statement.relations)
            .map(|(pair, &relation)| (difference(&pair[0], &pair[1]), relation));
        let mut comparisons = Vec::new();
        let mut is_by_form = false;
        let mut is_open = Vec::new();
        for (expr, relation) in claimed.collect::<Vec<_>>() {
            match reducer.sequences(&expr, relation).or_else(|| within_bounds(&mut reducer, &expr, relation))
            {
                Some(sequences) => {
                    comparisons.extend(sequences.into_iter().map(|sequence| (sequence, relation)))
                }
                None if reducer.divisors.is_empty() && holds_by_form(&mut reducer, &expr, relation) => {
                    is_by_form = true
                }
                None => return Ok(None),
            }
            is_open.push((expr, relation));
        }
        let first = reducer.defined_from;
        let mut zeros = Finding::Proved(Method::Sign);
        let mut undefined = None;
        for divisor in reducer.divisors.clone() {
            let Some(sequence) = reducer.with_zeros_of(&divisor) else { return Ok(None) };
            match self.compare(&[(sequence, Relation::NotEqual)], first, self.axis.last)? {
                Finding::False(zero)
                    if undefined.as_ref().is_none_or(|(index, _)| zero.point[0] < *index) =>
                {
                    undefined = Some((zero.point[0], divisor.span))
                }
                undecided @ Finding::Undecided { .. } => zeros = undecided,
                _ => {}
            }
        }
        let last = undefined
            .as_ref()
            .map_or(self.axis.last, |(index, _)| Some(self.axis.range.last_step(*index) - 1));
        let mut finding = self.compare(&comparisons, first, last)?;
        if matches!(finding, Finding::Undecided { .. })
            && is_open.iter().all(|(expr, relation)| holds_by_form(&mut reducer, expr, *relation))
        {
            (finding, is_by_form) = (Finding::Proved(Method::Squares), true);
        }
        let method = match () {
            () if is_by_form => Method::Squares,
            () if reducer.has_reduced => Method::Reduced,
            () if self.axis.last.is_some() && !self.axis.is_two_sided => Method::EachIndex,
            () if statement.relations.iter().all(|relation| *relation == Relation::Equal) => {
                Method::GeneratingFunction
            }
            () => Method::Sign,
        };
        let finding = match (finding, zeros, undefined) {
            (Finding::Proved(_), _, Some((index, span))) => {
                return Err(undefined_at(
                    self.axis.variable,
                    self.direction * index,
                    "this divisor is 0 there",
                    &span,
                )
                .into());
            }
            (Finding::False(failure), zeros, undefined)
                if undefined.is_some() || !matches!(zeros, Finding::Proved(_)) =>
            {
                Finding::at(failure.point, failure.is_first && matches!(zeros, Finding::Proved(_)))
            }
            (Finding::Proved(_), Finding::Undecided { reason, tested_to }, _) => Finding::Undecided {
                reason: format!("it holds wherever it is defined, but a divisor may be 0: {reason}"),
                tested_to,
            },
            (Finding::Proved(_), ..) => Finding::Proved(method),
            (other, ..) => other,
        };
        Ok(Some((finding, first)))
    }

    /// `side` with the variable counting steps, and with its sequences known to `reducer`.
    fn in_steps(&self, side: &Expr, reducer: &mut Reducer) -> Option<Expr> {
        let (mut side, range) = (side.clone(), &self.axis.range);
        if (self.direction, range.modulus) != (1, 1) {
            let line = (self.direction * range.modulus, self.direction * range.residue);
            let index = Expr::on_line(self.axis.variable, line, &side.span);
            side.substitute(self.axis.variable, &index);
        }
        reducer.bind(&mut side, self.bindings, self.region.runs_backwards())?;
        Some(side)
    }

    /// Whether each sequence stands in its relation to 0, from the step `first` to `last`.
    fn compare(&self, claimed: &[(Sequence, Relation)], first: i64, last: Option<i64>) -> Result<Finding> {
        if last.is_some_and(|last| last < first) {
            return Ok(Finding::Proved(Method::EachIndex));
        }
        let comparison = |(sequence, relation): &(Sequence, Relation)| {
            let mut comparison = Comparison::with_zero(sequence.starting_at(first)?, *relation);
            (comparison.modulus, comparison.residue, comparison.last) =
                (self.axis.range.modulus, self.axis.range.residue, last);
            Ok(comparison)
        };
        finding_of(&claimed.iter().map(comparison).collect::<Result<Vec<_>>>()?)
    }
}

/// What the signs of linear sequences say of `comparisons`.
pub fn finding_of(comparisons: &[Comparison]) -> Result<Finding> {
    Ok(match prove_with_reach(comparisons)? {
        (Signs::Proved, _) => Finding::Proved(Method::GeneratingFunction),
        (Signs::False(refutation), _) => Finding::from(*refutation),
        (Signs::Undecided(reason), tested_to) => Finding::Undecided { reason, tested_to },
    })
}

/// Whether the last of `items`, a modulus, divides every difference of the others. By Fatou's lemma their
/// generating functions show it. `None` if they are not all linear sequences of integers.
fn is_divisible(reducer: &mut Reducer, items: &[Expr]) -> Option<bool> {
    let (modulus, sides) = items.split_last()?;
    let modulus =
        modulus.affine().filter(|value| value.slopes.is_empty() && value.constant.is_integer())?.constant;
    let mut rational = |side: &Expr| {
        let side = reducer.whole(side)?;
        match &reducer.parts(&side).ok()?[..] {
            [(number, sequence)] => Some(sequence.scale(&number.as_rational()?)),
            _ => None,
        }
    };
    let sides: Vec<_> = sides.iter().map(&mut rational).collect::<Option<_>>()?;
    let sides: Vec<_> = sides
        .iter()
        .map(|side| side.starting_at(reducer.defined_from).ok().filter(Sequence::is_integral))
        .collect::<Option<_>>()?;
    (modulus > num_traits::zero() && reducer.divisors.is_empty()).then_some(())?;
    sides.iter().try_fold(true, |all, side| {
        Some(all && side.sub(&sides[0]).ok()?.scale(&modulus.recip()).is_integral())
    })
}

/// The sequences for `|x| < y` as the two claims x < y and -x < y, which need no sign of x.
fn within_bounds(reducer: &mut Reducer, expr: &Expr, relation: Relation) -> Option<Vec<Sequence>> {
    let Kind::Sum(sides) = &expr.kind else { return None };
    let place = match relation {
        Relation::Less | Relation::LessOrEqual => 0,
        Relation::Greater | Relation::GreaterOrEqual => 1,
        _ => return None,
    };
    let Kind::Function(function, value) = &sides[place].1.kind else { return None };
    (function.linear == Linear::Absolute).then_some(())?;
    let signed = |is_negated| {
        let mut sides = sides.clone();
        sides[place].1.kind = Kind::Sum(vec![(is_negated, value[0].clone())]);
        reducer.sequences(&expr.with_kind(Kind::Sum(sides)), relation)
    };
    Some([false, true].map(signed).into_iter().collect::<Option<Vec<_>>>()?.concat())
}
