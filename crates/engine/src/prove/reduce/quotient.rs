//! An expression over one denominator, with a new sequence for each absolute value, sign and rounding in it.

use mtoh_closed_form::Relation;
use mtoh_notation::direct::Evaluator;
use mtoh_notation::functions::{Function, Linear};
use mtoh_notation::syntax::{Expr, Kind};
use mtoh_recurrence::guess;

use super::{Reducer, difference};
use crate::prove::signs::signs_of;

/// A floor is guessed from so many terms, before it is proved.
const FLOOR_SAMPLE: i64 = 160;

/// The most parts of an expression that is put over one denominator.
const MAX_SIZE: usize = 2000;

/// `top`/`bottom`, both of which the linear reading can take.
#[derive(Clone)]
pub struct Quotient {
    pub top: Expr,
    pub bottom: Option<Expr>,
}

/// The product of `a` and `b`, where `None` is 1.
fn times(a: &Expr, b: Option<&Expr>) -> Expr {
    b.map_or_else(|| a.clone(), |b| a.with_kind(Kind::Product(vec![(false, a.clone()), (false, b.clone())])))
}

fn both(a: Option<&Expr>, b: Option<&Expr>) -> Option<Expr> {
    a.map(|a| times(a, b)).or(b.cloned())
}

impl Reducer<'_> {
    pub(super) fn quotient(&mut self, expr: &Expr) -> Option<Quotient> {
        if self.parts(expr).is_ok() {
            return Some(Quotient { top: expr.clone(), bottom: None });
        }
        self.has_reduced = true;
        let constant = |value| Quotient { top: Expr::integer(value, &expr.span), bottom: None };
        let quotient = match &expr.kind {
            Kind::List(items) if items.len() == 1 => self.quotient(&items[0])?,
            Kind::Sum(summands) => summands.iter().try_fold(constant(0), |sum, (negative, summand)| {
                let Quotient { top, bottom } = self.quotient(summand)?;
                if bottom.as_ref().map(Expr::to_string) == sum.bottom.as_ref().map(Expr::to_string) {
                    return Some(Quotient {
                        top: expr.with_kind(Kind::Sum(vec![(false, sum.top), (*negative, top)])),
                        bottom,
                    });
                }
                let tops = vec![
                    (false, times(&sum.top, bottom.as_ref())),
                    (*negative, times(&top, sum.bottom.as_ref())),
                ];
                let sum = Quotient {
                    top: expr.with_kind(Kind::Sum(tops)),
                    bottom: both(sum.bottom.as_ref(), bottom.as_ref()),
                };
                (sum.top.size() <= MAX_SIZE).then_some(sum)
            })?,
            Kind::Product(factors) => {
                factors.iter().try_fold(constant(1), |product, (divides, factor)| {
                    let factor = self.quotient(factor)?;
                    let Quotient { top, bottom } = if *divides { self.inverted(factor) } else { factor };
                    let product = Quotient {
                        top: times(&product.top, Some(&top)),
                        bottom: both(product.bottom.as_ref(), bottom.as_ref()),
                    };
                    (product.top.size() <= MAX_SIZE).then_some(product)
                })?
            }
            Kind::Power(base, exponent) => {
                let (base, exponent) = (self.quotient(base)?, exponent.as_index()?);
                let Quotient { top, bottom } = if exponent < 0 { self.inverted(base) } else { base };
                let raised = |base: Expr| {
                    expr.with_kind(Kind::Power(
                        Box::new(base),
                        Box::new(Expr::integer(exponent.abs(), &expr.span)),
                    ))
                };
                Quotient { top: raised(top), bottom: bottom.map(raised) }
            }
            Kind::Function(function, arguments) => self.function(function, arguments, expr)?,
            _ => return None,
        };
        (quotient.top.size() <= MAX_SIZE).then_some(quotient)
    }

    fn inverted(&mut self, Quotient { top, bottom }: Quotient) -> Quotient {
        self.divisors.push(top.clone());
        Quotient { top: bottom.unwrap_or_else(|| Expr::integer(1, &top.span)), bottom: Some(top) }
    }

    /// The signs of `quotient`, as the current term of a new sequence.
    fn signs(&mut self, quotient: &Quotient) -> Option<Expr> {
        let signs = signs_of(&self.with_signs_of_quotient(quotient)?)?;
        Some(self.current_term_of(signs, &quotient.top))
    }

    fn function(&mut self, function: &'static Function, arguments: &[Expr], call: &Expr) -> Option<Quotient> {
        let whole = |top| Quotient { top, bottom: None };
        match (function.linear, arguments) {
            (Linear::Absolute, [value]) => {
                let value = self.quotient(value)?;
                Some(Quotient { top: times(&self.signs(&value)?, Some(&value.top)), ..value })
            }
            (Linear::Sign, [value]) => self.quotient(value).and_then(|value| self.signs(&value)).map(whole),
            (Linear::Extreme(direction), [first, others @ ..]) => {
                // The greater of a and b is (a + b + |a - b|)/2.
                let extreme = others.iter().try_fold(first.clone(), |a, b| {
                    let gap = call.with_kind(Kind::Function(
                        &mtoh_notation::functions::ABSOLUTE,
                        vec![difference(&a, b)],
                    ));
                    let twice = call.with_kind(Kind::Sum(vec![
                        (false, a),
                        (false, b.clone()),
                        (direction.is_lt(), gap),
                    ]));
                    (twice.size() <= MAX_SIZE).then(|| {
                        call.with_kind(Kind::Product(vec![
                            (false, twice),
                            (true, Expr::integer(2, &call.span)),
                        ]))
                    })
                })?;
                self.quotient(&extreme)
            }
            (Linear::Floor, [value]) => {
                self.rounded(call, value, [(0, Relation::GreaterOrEqual), (2, Relation::Less)]).map(whole)
            }
            (Linear::Ceiling, [value]) => {
                self.rounded(call, value, [(-2, Relation::Greater), (0, Relation::LessOrEqual)]).map(whole)
            }
            (Linear::Round, [value]) => {
                self.rounded(call, value, [(-1, Relation::GreaterOrEqual), (1, Relation::Less)]).map(whole)
            }
            (Linear::RoundToEven, [value]) => {
                self.rounded(call, value, [(-1, Relation::Greater), (1, Relation::Less)]).map(whole)
            }
            _ => {
                let call = call.with_kind(Kind::Function(
                    function,
                    arguments.iter().map(|argument| self.whole(argument)).collect::<Option<_>>()?,
                ));
                self.parts(&call).ok().map(|_| whole(call))
            }
        }
    }

    /// The integers that `call` rounds `value` to. They are guessed from the first ones, and then `value` minus
    /// them is proved to keep within `bounds`, which are in halves.
    fn rounded(&mut self, call: &Expr, value: &Expr, bounds: [(i64, Relation); 2]) -> Option<Expr> {
        let term =
            |n| Evaluator::new(self.calculator, self).with(self.variable, n).value(call).ok()?.as_rational();
        let sample: Vec<_> = (self.start..self.start + FLOOR_SAMPLE).map(term).collect::<Option<_>>()?;
        let integers = guess(&sample, self.start, FLOOR_SAMPLE as usize / 4).ok()?.sequence().clone();
        integers.is_integral().then_some(())?;
        let integers = self.current_term_of(integers, call);
        let twice_the_rest = times(&Expr::integer(2, &call.span), Some(&difference(value, &integers)));
        let is_within = |(halves, relation)| {
            self.proves(&difference(&twice_the_rest, &Expr::integer(halves, &call.span)), relation)
        };
        bounds.into_iter().all(is_within).then_some(integers)
    }
}
