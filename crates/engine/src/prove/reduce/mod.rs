//! From a statement in one variable to rational linear sequences whose signs decide it.
//!
//! What the linear reading cannot take is removed from the tree, part by part, and each part is replaced
//! by a new sequence that is proved to do its job: the signs for an absolute value, the integers for a floor.

use mtoh_closed_form::{Relation, first_violation};
use mtoh_notation::direct::{Calculator, Evaluator, Number, Sequences};
use mtoh_notation::functions::{Function, Linear};
use mtoh_notation::resolve::Names;
use mtoh_notation::syntax::{Expr, Kind};
use mtoh_notation::{Fault, Span};
use mtoh_recurrence::notation::linear_parts;
use mtoh_recurrence::{Sequence, guess};
use num_traits::Zero;

use super::backwards::{mirrored, reaching};
use super::binding::Bindings;
use super::grid::linear_term;
use super::signs::{Surds, signs_of};

/// A floor is guessed from so many terms, before it is proved.
const FLOOR_SAMPLE: i64 = 160;

/// The most parts of an expression that is put over one denominator.
const MAX_SIZE: usize = 2000;

/// `top`/`bottom`, both of which the linear reading can take.
#[derive(Clone)]
struct Quotient {
    top: Expr,
    bottom: Option<Expr>,
}

/// The product of `a` and `b`, where `None` is 1.
fn times(a: &Expr, b: Option<&Expr>) -> Expr {
    b.map_or_else(|| a.clone(), |b| a.with_kind(Kind::Product(vec![(false, a.clone()), (false, b.clone())])))
}

fn both(a: Option<&Expr>, b: Option<&Expr>) -> Option<Expr> {
    a.map(|a| times(a, b)).or(b.cloned())
}

/// a - b.
pub fn difference(a: &Expr, b: &Expr) -> Expr {
    a.with_kind(Kind::Sum(vec![(false, a.clone()), (true, b.clone())]))
}

/// Works on expressions in `variable`, from the value `start` on.
pub struct Reducer<'a> {
    variable: &'a str,
    start: i64,
    calculator: &'a Calculator<'a>,
    known: Vec<(String, Sequence)>,
    /// The divisors met so far, none of which may be 0.
    pub divisors: Vec<Expr>,
    /// Whether anything had to be removed.
    pub has_reduced: bool,
    /// The least value of the variable from which every term met so far exists.
    pub defined_from: i64,
}

impl<'a> Reducer<'a> {
    pub fn new(variable: &'a str, start: i64, calculator: &'a Calculator<'a>) -> Self {
        Self {
            variable,
            start,
            calculator,
            known: Vec::new(),
            divisors: Vec::new(),
            has_reduced: false,
            defined_from: start,
        }
    }

    /// Makes the sequences in `expr` known; `None` if one is not linear. If it `runs_backwards`, a term below
    /// the first is put as one of a new sequence, which goes on backwards.
    pub fn bind(&mut self, expr: &mut Expr, bindings: &Bindings, runs_backwards: bool) -> Option<()> {
        expr.children_mut().into_iter().try_for_each(|child| self.bind(child, bindings, runs_backwards))?;
        let Some((sequence, index)) = linear_term(expr, bindings) else {
            return (!matches!(expr.kind, Kind::Call(..))).then_some(());
        };
        let name = expr.as_term().map(|(name, _)| name);
        let line = index
            .affine()
            .and_then(|index| index.line(self.variable, 1, 0))
            .filter(|_| runs_backwards || name.is_none());
        let lowest = line.and_then(|(step, shift)| step.checked_mul(self.start)?.checked_add(shift));
        let replacement = match (line, lowest) {
            (Some((..0, _)), Some(highest)) => mirrored(&sequence)
                .and_then(|mirror| reaching(&mirror, -highest))
                .map(|mirror| (mirror, index.with_kind(Kind::Sum(vec![(true, index.clone())])))),
            (_, Some(lowest)) if lowest < sequence.offset() => {
                reaching(&sequence, lowest).map(|longer| (longer, index.clone()))
            }
            _ => None,
        };
        match (replacement, name) {
            (Some((sequence, index)), _) => {
                name.inspect(|name| bindings.note_extended(name));
                *expr = self.term_of(sequence, index);
            }
            (None, Some(name)) if !self.contains(name) => self.known.push((name.into(), sequence)),
            (None, _) => {}
        }
        Some(())
    }

    /// The term at `index` of a new `sequence`, under a name that no text can have.
    fn term_of(&mut self, sequence: Sequence, index: Expr) -> Expr {
        let name = format!("#{}", self.known.len());
        self.known.push((name.clone(), sequence));
        index.with_kind(Kind::Call(name, vec![index.clone()]))
    }

    fn current_term_of(&mut self, sequence: Sequence, place: &Expr) -> Expr {
        self.term_of(sequence, place.with_kind(Kind::Variable(self.variable.into())))
    }

    /// `expr` as multiples of independent numbers, if the linear reading takes it.
    pub fn parts(
        &mut self,
        expr: &Expr,
    ) -> Result<Vec<(mtoh_algebra::Cyclotomic, Sequence)>, mtoh_recurrence::Error> {
        let known: Vec<_> = self.known.iter().map(|(name, sequence)| (name.as_str(), sequence)).collect();
        let parts = linear_parts(expr, self.variable, self.start, &known)?;
        self.defined_from = parts.iter().map(|(_, part)| part.offset()).fold(self.defined_from, i64::max);
        Ok(parts)
    }

    /// A rational sequence with the signs of `expr`, which the linear reading takes.
    fn with_signs_of(&mut self, expr: &Expr) -> Option<Sequence> {
        let surd = |(number, part): (mtoh_algebra::Cyclotomic, Sequence)| match number
            .terms()
            .collect::<Vec<_>>()[..]
        {
            [(factor, radicand, turn)] if turn.is_zero() => Some((radicand.clone(), part.scale(factor))),
            _ => None,
        };
        let surds = Surds(self.parts(expr).ok()?.into_iter().map(surd).collect::<Option<_>>()?);
        self.has_reduced |= surds.0.len() > 1;
        surds.with_same_signs()
    }

    /// A rational sequence with the signs of `quotient`, wherever that is defined.
    fn with_signs_of_quotient(&mut self, Quotient { top, bottom }: &Quotient) -> Option<Sequence> {
        let top = self.with_signs_of(top)?;
        let Some(bottom) = bottom else { return Some(top) };
        let bottom = self.with_signs_of(bottom)?;
        top.mul(&signs_of(&bottom).unwrap_or(bottom)).ok()
    }

    /// Sequences that all stand in `relation` to 0 exactly where `expr` does.
    pub fn sequences(&mut self, expr: &Expr, relation: Relation) -> Option<Vec<Sequence>> {
        let quotient = self.quotient(expr)?;
        let Relation::Equal = relation else {
            let is_unsigned = relation == Relation::NotEqual;
            return Some(vec![if is_unsigned {
                self.with_zeros_of(&quotient.top)?
            } else {
                self.with_signs_of_quotient(&quotient)?
            }]);
        };
        Some(self.parts(&quotient.top).ok()?.into_iter().map(|(_, part)| part).collect())
    }

    /// A rational sequence that is 0 where `expr` is, which the linear reading takes.
    pub fn with_zeros_of(&mut self, expr: &Expr) -> Option<Sequence> {
        let parts = self.parts(expr).ok()?;
        let mut others = parts.iter().map(|(_, part)| part).filter(|part| !part.is_zero());
        match (others.next(), others.next()) {
            (None, _) => parts.first().map(|(_, zero)| zero.clone()),
            (Some(only), None) => Some(only.clone()),
            _ => parts
                .iter()
                .map(|(_, part)| part.mul(part).ok())
                .reduce(|sum, square| sum?.add(&square?).ok())?,
        }
    }

    /// Whether `expr` is proved to stand in `relation` to 0 throughout.
    pub fn proves(&mut self, expr: &Expr, relation: Relation) -> bool {
        let holds = |sequence: &Sequence| first_violation(sequence, relation) == Ok(None);
        self.sequences(expr, relation).is_some_and(|sequences| sequences.iter().all(holds))
    }

    /// `expr` in a form that the linear reading takes, if it needs no denominator.
    pub fn whole(&mut self, expr: &Expr) -> Option<Expr> {
        self.quotient(expr).filter(|quotient| quotient.bottom.is_none()).map(|quotient| quotient.top)
    }

    fn quotient(&mut self, expr: &Expr) -> Option<Quotient> {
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

impl Names for Reducer<'_> {
    fn contains(&self, name: &str) -> bool {
        self.known.iter().any(|(own, _)| own == name)
    }
}

impl Sequences for Reducer<'_> {
    fn term(&self, name: &str, index: i64, span: &Span) -> mtoh_notation::Result<Number> {
        const MAX_TERM_BITS: u64 = 1 << 20;
        let sequence = self.known.iter().find(|(own, _)| own == name).map(|(_, sequence)| sequence);
        let term = sequence.and_then(|sequence| sequence.term_within(index, MAX_TERM_BITS).ok());
        term.map(Number::from).ok_or_else(|| Fault::missing_term(name, index, span))
    }
}
