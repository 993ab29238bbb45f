//! Lines for an OEIS entry, in the style of its formula and link sections.

use super::{Analysis, Sentence, rule};
use crate::formula::Syntax;

/// An editor would turn down a longer closed form.
const LONGEST_CLOSED_FORM: usize = 1000;

pub(super) fn lines(analysis: &Analysis) -> String {
    let (sequence, mark) = (analysis.sequence, analysis.mark());
    let series = rule::generating_function(sequence, analysis.form().ok());
    let mut formulas = vec![format!("G.f.: {}", series.render(Syntax::Oeis))];
    formulas.push(rule::recurrence(sequence).render(Syntax::Oeis));
    if let (1.., Ok(statements)) = (sequence.order(), analysis.solution("a")) {
        if Sentence::joined(statements.clone(), " ").render(Syntax::Oeis).len() <= LONGEST_CLOSED_FORM {
            formulas.extend(statements.iter().map(|statement| statement.render(Syntax::Oeis)));
        }
    }
    let mut out: String = formulas.iter().map(|formula| format!("{mark}{formula}.\n")).collect();
    let (order, signature) = (sequence.order(), rule::signature(sequence, ","));
    match (order, analysis.spare) {
        (0, _) => {}
        (_, None) => out.push_str(&format!(
            "<a href=\"/index/Rec#order_{order:02}\">Index entries for linear recurrences with constant \
             coefficients</a>, signature ({signature}).\n"
        )),
        // The link would file a guess among the proved recurrences.
        (_, Some(_)) => out.push_str(&format!("{mark}linear recurrence with signature ({signature}).\n")),
    }
    out
}
