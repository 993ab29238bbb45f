//! Equations 11-15, 17 and 19: the closed forms in the three roots of a cubic.

use mtoh_closed_form::Relation;
use mtoh_closed_form::paper::{self, Expression};
use mtoh_recurrence::Polynomial;

use crate::claim::{Fault, Finding, Ledger, Place, Status, ensure};
use crate::facts::{always, counts, index_of};

pub(super) fn all(ledger: &mut Ledger) {
    ledger.check(Place::Equation("11"), "", "the radicals are the roots of S727's cubic factor", || {
        let rational_roots = Polynomial::from_integers([3, -4, 1]);
        let is_rest = counts("S727")?.characteristic_polynomial() == &cubic()? * &rational_roots;
        ensure(is_rest, "its other roots are not just 1 and 3").and(Ok(Status::Proved))
    });
    for (equation, letter, name) in [("12", 'S', "S727"), ("13", 'P', "P727")] {
        let statement =
            format!("A{letter}, B{letter}, C{letter} are the coefficients of those roots in {name}");
        ledger.check(Place::Equation(equation), "", statement, || {
            // Equation 15 uses them unchanged, so the roots cancel in the difference just if they are right.
            let expression = paper::find(name).ok_or_else(|| Fault::new("it has no expression"))?;
            let rest = counts(name)?.sub(&expression.sequence()?)?.characteristic_polynomial();
            ensure(rest.gcd(&cubic()?).degree() == Some(0), "they are not").and(Ok(Status::Proved))
        });
    }
    for expression in paper::expressions() {
        let (name, above) = (expression.name(), expression.stated_from() - 1);
        let statement = format!("the closed form of {name}, for {} > {above}", index_of(name));
        ledger.check(Place::Equation(expression.equation()), "", statement, || closed_form(expression));
    }
}

fn cubic() -> Finding<Polynomial> {
    paper::cubic().ok_or_else(|| Fault::new("the radicals are not the roots of a cubic"))
}

fn closed_form(expression: &Expression) -> Finding {
    always(&expression.sequence()?, Relation::Equal, counts(expression.name())?, expression.stated_from())?;
    Ok(Status::Proved)
}
