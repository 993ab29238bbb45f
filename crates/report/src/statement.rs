//! One fact about a sequence by itself: as text, as LaTeX for a notebook, and as a tree for computer algebra.

use mtoh_closed_form::{ClosedForm, Error, Part};
use mtoh_engine::holonomic::Holonomic;
use mtoh_engine::{HolonomicAnalysis, first_terms};
use mtoh_recurrence::{BigRational, Polynomial, Sequence};

pub use crate::formula::Tree;

use crate::analysis::{Sentence, rule, solution};
use crate::formula::{Formula, ROOT, Syntax};
use crate::holonomic::{self, product};

/// A closed form, a generating function or a recurrence.
#[derive(Clone, Debug)]
pub struct Statement {
    lines: Vec<Sentence>,
    /// A closed form as an expression in n, a generating function as one in x, or a recurrence as an equation.
    ///
    /// A closed form that misses the first terms is `cases`: the formula, n, and each such index and its term.
    pub tree: Tree,
}

impl Statement {
    /// The closed form of a linear sequence.
    pub fn closed_form(sequence: &Sequence) -> Result<Self, Error> {
        let form = ClosedForm::of(sequence)?;
        let missed = first_terms(sequence, (form.valid_from() - sequence.offset()).max(0) as usize)?;
        let tree = cases(Formula::sum(form.parts().iter().map(sum_over_roots)), sequence.offset(), missed);
        Ok(Self { lines: solution::statements("a", &form), tree })
    }

    /// The closed form of a holonomic sequence in factorials, powers and products, if it has one.
    pub fn product_form(analysis: &HolonomicAnalysis) -> Option<Self> {
        let (line, form, sequence) =
            (product::statement(analysis)?, analysis.product.as_ref()?, &analysis.sequence);
        let missed = sequence.terms().take((form.from - sequence.offset()).max(0) as usize).collect();
        Some(Self { lines: vec![line], tree: cases(product::formula(form), sequence.offset(), missed) })
    }

    /// The sum of a(n)·x^n.
    pub fn generating_function(sequence: &Sequence) -> Self {
        let formula = rule::generating_function(sequence, ClosedForm::of(sequence).ok().as_ref());
        Self { tree: formula.tree(), lines: vec![formula.into()] }
    }

    /// The minimal recurrence of a linear sequence, and its initial values.
    pub fn recurrence(sequence: &Sequence) -> Result<Self, Error> {
        let values = rule::values(sequence, sequence.length())?;
        let sides =
            (1..).zip(sequence.signature()).map(|(lag, factor)| Formula::scaled(&factor, earlier(lag)));
        Ok(Self::of_rule(rule::recurrence(sequence), values, earlier(0).equals(Formula::sum(sides))))
    }

    /// The recurrence of a holonomic sequence, and the values that fix it.
    pub fn holonomic_recurrence(sequence: &Holonomic) -> Self {
        let term = |(lag, factor)| Formula::product([Formula::polynomial(factor, "n"), earlier(lag)]);
        let sum = Formula::sum((0..).zip(sequence.recurrence().polynomials()).map(term));
        let values = holonomic::rule::values(sequence, "a").collect();
        let line = holonomic::rule::ranged_rule(sequence.recurrence(), "a");
        Self::of_rule(line, values, sum.equals(Formula::integer(0)))
    }

    fn of_rule(rule: Sentence, values: Vec<Sentence>, equation: Formula) -> Self {
        let values = (!values.is_empty()).then(|| Sentence::joined(values, "; "));
        Self { lines: std::iter::once(rule).chain(values).collect(), tree: equation.tree() }
    }

    /// Its lines in the notation that mtoh reads.
    pub fn text(&self) -> Vec<String> {
        self.lines.iter().map(|line| line.render(Syntax::Plain)).collect()
    }

    /// Its lines in LaTeX's math mode, without dollar signs.
    pub fn latex(&self) -> Vec<String> {
        self.lines.iter().map(Sentence::as_math).collect()
    }
}

fn earlier(lag: i64) -> Formula {
    Formula::call("a", Formula::sum([rule::n(), Formula::integer(-lag)]))
}

fn sum_over_roots(part: &Part) -> Formula {
    let power = |(power, weight): (usize, &Polynomial)| {
        Formula::product([Formula::polynomial(weight, ROOT), rule::n().pow(Formula::integer(power))])
    };
    let weight = Formula::sum(part.coefficients().iter().enumerate().map(power));
    Formula::product([weight, Formula::symbol(ROOT).pow(rule::n())]).summed_over_roots(part.polynomial())
}

fn cases(formula: Formula, offset: i64, missed: Vec<BigRational>) -> Tree {
    if missed.is_empty() {
        return formula.tree();
    }
    let pairs = (offset..).zip(missed).flat_map(|(n, term)| [Formula::integer(n), Formula::rational(&term)]);
    let operands = [formula, rule::n()].into_iter().chain(pairs);
    Tree::Apply("cases", operands.map(|operand| operand.tree()).collect())
}
