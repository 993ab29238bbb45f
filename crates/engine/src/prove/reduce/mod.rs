//! From a statement in one variable to rational linear sequences whose signs decide it.
//!
//! What the linear reading cannot take is removed from the tree, part by part, and each part is replaced
//! by a new sequence that is proved to do its job: the signs for an absolute value, the integers for a floor.

mod quotient;

use mtoh_closed_form::{Relation, first_violation};
use mtoh_notation::direct::{Calculator, Number, Sequences};
use mtoh_notation::resolve::Names;
use mtoh_notation::syntax::{Expr, Kind};
use mtoh_notation::{Fault, Span};
use mtoh_recurrence::Sequence;
use mtoh_recurrence::notation::linear_parts;
use num_traits::Zero;

use super::backwards::{mirrored, reaching};
use super::binding::Bindings;
use super::grid::linear_term;
use super::signs::{Surds, signs_of};
use quotient::Quotient;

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
