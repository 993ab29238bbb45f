//! Small changes with which a failing identity holds for the terms: another index, another sign, a constant.

use mtoh_notation::resolve::Draft;
use mtoh_notation::syntax::{Expr, Kind};

use super::comparison::{compare, holds};
use super::data::{Data, SHIFTS};
use super::outcome::Outcome;
use super::range::Range;
use crate::a_number::is_a_number;

/// No more places than this are tried for a change.
const MOST_PLACES: usize = 12;

/// The `failure` of `formula`, with a correction if one is found. It fits the terms, and is not proved.
pub(super) fn suggest(failure: Outcome, formula: &Draft, range: &Range, data: Data) -> Outcome {
    let claim_of = |changed: &Draft| range.applied_to(changed).and_then(|it| it.claim()).ok();
    let works =
        |changed: &Draft, data: Data| claim_of(changed).and_then(|claim| holds(&claim, data)).is_some();
    // The range starts where it was first tested, since a changed index may have no term before that.
    let shown = |changed: &Draft| {
        let first = *compare(&claim_of(changed)?, data).ok()?.indices.first()?;
        let [only] = changed.statements() else { return None };
        let letter = only.index_variable().ok()?;
        Some(
            letter
                .map_or(only.to_string(), |letter| format!("{only}{}", range.starting_at(first).of(letter))),
        )
    };
    if failure.correction.is_some() {
        return failure;
    }
    // Formulas outlive changes of offset, their own entry's or another's.
    if let Some(step) =
        [1, -1].into_iter().find(|step| works(formula, Data { offset: data.offset + step, ..data }))
    {
        let changed = Some(reindexed(formula, step)).filter(|changed| works(changed, data));
        return failure
            .and(format!("; it would hold with offset {}", data.offset + step))
            .corrected(changed.as_ref().and_then(shown));
    }
    let mut cited: Vec<&str> =
        formula.calls().into_iter().map(|(name, _)| name).filter(|name| is_a_number(name)).collect();
    cited.sort_unstable();
    cited.dedup();
    for (name, step) in cited.iter().take(MOST_PLACES).flat_map(|name| SHIFTS.map(|step| (name, step))) {
        let changed = with_moved(formula, name, step);
        if works(&changed, data) {
            return failure
                .and(format!("; it would hold with {name}(n{step:+}) for {name}(n)"))
                .corrected(shown(&changed));
        }
    }
    let mut signs = (0..MOST_PLACES).map_while(|place| with_other_sign(formula, place));
    match signs.find(|changed| works(changed, data)) {
        Some(changed) => failure.and("; it would hold with one sign changed").corrected(shown(&changed)),
        None => failure,
    }
}

fn plus(expr: &Expr, step: i64) -> Expr {
    let step = (step < 0, Expr::integer(step.abs(), &expr.span));
    expr.with_kind(Kind::Sum(vec![(false, expr.clone()), step]))
}

/// Writes each `(n + 1) - 2` as `n - 1`.
fn tidied(mut formula: Draft) -> Draft {
    formula.rewrite(&mut |expr| {
        let Kind::Sum(summands) = &mut expr.kind else { return };
        if let [(false, Expr { kind: Kind::Sum(inner), .. }), rest @ ..] = &summands[..] {
            *summands = [inner, rest].concat();
        }
        if let Some(line) =
            expr.affine().and_then(|affine| affine.line("n", 1, 0)).filter(|(slope, _)| *slope > 0)
        {
            *expr = Expr::on_line("n", line, &expr.span);
        }
    });
    formula
}

/// The formula with `step` added to each index of `name`.
fn with_moved(formula: &Draft, name: &str, step: i64) -> Draft {
    let mut formula = formula.clone();
    formula.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Call(own, index) if own == name && index.len() == 1 => index[0] = plus(&index[0], step),
        _ => {}
    });
    tidied(formula)
}

/// What the formula says of this entry, if it was written for an offset that is greater by `step`.
fn reindexed(formula: &Draft, step: i64) -> Draft {
    let mut moved = with_moved(formula, "a", -step);
    let later = Expr::on_line("n", (1, step), &formula.first_side().span);
    if moved.substitute("n", &later).is_ok() { tidied(moved) } else { formula.clone() }
}

/// The formula with the sign at `place` changed, if it has so many.
fn with_other_sign(formula: &Draft, place: usize) -> Option<Draft> {
    let (mut formula, mut seen) = (formula.clone(), 0);
    formula.rewrite(&mut |expr| {
        let Kind::Sum(summands) = &mut expr.kind else { return };
        let is_alone = summands.len() == 1;
        for (is_negative, _) in summands.iter_mut().skip(usize::from(!is_alone)) {
            *is_negative ^= seen == place;
            seen += 1;
        }
    });
    (seen > place).then_some(formula)
}
