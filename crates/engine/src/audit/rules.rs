//! Readings and recurrences, written out as the text of a definition.

use mtoh_notation::resolve::{Series, SeriesForm};
use mtoh_notation::syntax::{Kind, Label, Statement};
use mtoh_recurrence::{BigRational, Polynomial};

use crate::holonomic::Recurrence;

/// A recurrence that leaves more first terms than this to be given is not written out.
const MAX_GIVEN: i64 = 1000;

/// `; a(0) = 1; a(1) = 2`.
pub fn values<'a>(name: &str, offset: i64, terms: impl IntoIterator<Item = &'a BigRational>) -> String {
    (offset..).zip(terms).map(|(index, term)| format!("; {name}({index}) = {term}")).collect()
}

/// The statement as a rule that gives no term before `offset`.
pub fn rule(statement: &Statement, offset: i64) -> String {
    let mut range = statement.range.clone();
    let is_plain =
        statement.sides[0].as_term().is_some_and(|(_, index)| matches!(index.kind, Kind::Variable(_)));
    if range.from < Some(offset) {
        range.from = is_plain.then_some(offset);
    }
    range.variable = statement.variables().first().map(|(name, _)| name.to_string());
    let guard = range.guard.as_ref().map(|guard| format!(" if {guard}")).unwrap_or_default();
    if range.variable.is_some() { format!("{statement}{range}{guard}") } else { statement.to_string() }
}

/// The ways to write a generating function whose first terms are `terms`, from `offset` on.
pub fn series(series: &Series, offset: i64, terms: &[BigRational]) -> Vec<String> {
    let is_exponential = series.label == Some(Label::Exponential);
    let label = if is_exponential { "E.g.f." } else { "G.f." };
    match &series.form {
        SeriesForm::Explicit(forms) => {
            // PARI's Vec starts at the first term that is not 0.
            let ordinary =
                if is_exponential { format!("serlaplace({})", forms[0]) } else { forms[0].to_string() };
            vec![format!("{label}: {}", forms[0]), format!("Vec({ordinary})")]
        }
        SeriesForm::Implicit(equation) => {
            let [left, right] = &equation.sides;
            let text = format!("{label}: {left} = {right}");
            vec![format!("{text}{}", values("a", offset, terms.iter().take(2))), text]
        }
        _ => Vec::new(),
    }
}

/// The definition of the sequence that obeys `recurrence`, and has `terms` from `offset` on.
pub fn recurrence(
    name: &str,
    recurrence: &Recurrence,
    offset: i64,
    terms: impl Iterator<Item = BigRational>,
) -> Option<String> {
    let first = recurrence.fixes_from()?.max(offset + recurrence.order() as i64);
    (first - offset <= MAX_GIVEN).then_some(())?;
    let (lead, others) = recurrence.polynomials().split_first()?;
    let earlier =
        |(lag, factor): (usize, &Polynomial)| format!(" - ({})*{name}(n-{lag})", polynomial(factor));
    let sum: String = (1..).zip(others).filter(|(_, factor)| !factor.is_zero()).map(earlier).collect();
    let terms: Vec<_> = terms.take((first - offset) as usize).collect();
    Some(format!(
        "{name}(n) = (0{sum})/({}) for n >= {first}{}",
        polynomial(lead),
        values(name, offset, &terms)
    ))
}

fn polynomial(polynomial: &Polynomial) -> String {
    let monomial = |(power, coefficient): (usize, &BigRational)| match power {
        0 => format!("({coefficient})"),
        _ => format!(" + ({coefficient})*n^{power}"),
    };
    polynomial.coefficients().iter().enumerate().map(monomial).collect()
}

/// `text` with `name` for the sequence `a`.
pub fn renamed(text: &str, name: &str) -> String {
    let mut pieces = text.split("a(");
    let mut renamed = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let ends_word = renamed.ends_with(|last: char| last.is_alphanumeric() || last == '_');
        renamed.extend([if ends_word { "a" } else { name }, "(", piece]);
    }
    renamed
}
