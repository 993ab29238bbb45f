//! Testing a generating function against the entry's terms.

use mtoh_algebra::arithmetic::multiply_fractions;
use mtoh_algebra::{Polynomial, PowerSeries};
use mtoh_notation::direct::Evaluator;
use mtoh_notation::resolve::{self, Draft, SeriesForm};
use mtoh_notation::syntax::{Expr, Kind, Label};
use mtoh_notation::{ErrorKind, Fault, Result as Read};
use mtoh_recurrence::notation::Definition;
use mtoh_recurrence::{BigInt, BigRational, Sequence};
use num_traits::{Signed, Zero};

use super::data::Data;
use super::outcome::{Assertion, CONVINCING_RUN, Outcome};
use super::wording::cause;
use super::{Verdict, equation};

/// A series that is costly, or that needs another entry's terms, is expanded less far, but to no fewer terms.
const FEWEST_TERMS: usize = 8;
/// So many coefficients past the last term show whether the series is shifted.
const SPARE: usize = 3;
/// No series is expanded for an entry that starts further out.
const FARTHEST_OFFSET: u64 = 20_000;
/// The factorials of an exponential series are not counted as work, so they go no further than this.
pub(super) const FARTHEST_FACTORIAL: i64 = 400;

/// The terms that a series gives, from the index `lowest`, below which they are 0.
struct Given {
    lowest: i64,
    terms: Vec<BigRational>,
}

impl Given {
    fn new(series: &PowerSeries, end: i64, label: Label) -> Given {
        let lowest = series.valuation().min(0);
        let terms = (lowest..end)
            .zip(weights(lowest, label))
            .map(|(n, weight)| multiply_fractions(&series.coefficient(n), &weight.into()));
        Given { lowest, terms: terms.collect() }
    }

    /// Each index n of the entry, what the series gives at `place` of n, and a(n).
    fn beside<'a>(
        &'a self,
        data: Data<'a>,
        place: impl Fn(i64) -> i64,
    ) -> impl Iterator<Item = (i64, &'a BigRational, &'a BigRational)> {
        let given = move |n| self.terms.get(usize::try_from(place(n) - self.lowest).ok()?);
        (data.offset..).zip(data.terms).filter_map(move |(n, term)| Some((n, given(n)?, term)))
    }

    /// Whether a(n) is its term at `place` of n, as far as both go.
    fn matches(&self, data: Data, place: impl Fn(i64) -> i64) -> bool {
        let all: Vec<bool> = self.beside(data, place).map(|(_, given, term)| given == term).collect();
        all.len() >= CONVINCING_RUN.min(data.terms.len()) && !all.contains(&false)
    }
}

/// What the coefficients from that of x^`lowest` on are multiplied by to give terms.
pub(super) fn weights(lowest: i64, label: Label) -> impl Iterator<Item = BigInt> {
    (lowest.min(0)..)
        .scan(BigInt::from(1), move |weight, n| {
            *weight *= if label == Label::Exponential { n.max(1) } else { 1 };
            Some(weight.clone())
        })
        .skip(lowest.max(0) as usize)
}

/// The outcome of `attempt` on as many of `count` terms as the work and the cited entries allow.
pub(super) fn on_fewer_if_need_be<T>(
    mut count: usize,
    attempt: impl Fn(usize) -> Read<T>,
) -> Result<T, String> {
    loop {
        match attempt(count) {
            Err(fault)
                if matches!(fault.kind, ErrorKind::TooLarge | ErrorKind::MissingValue)
                    && count > FEWEST_TERMS =>
            {
                count = FEWEST_TERMS.max(count / 2);
            }
            outcome => return outcome.map_err(cause),
        }
    }
}

pub(super) fn test(series: &Draft, label: Label, in_name: bool, data: Data) -> Result<Outcome, String> {
    let is_weighted = label == Label::Exponential;
    if data.offset.unsigned_abs() > FARTHEST_OFFSET
        || is_weighted && !(0..FARTHEST_FACTORIAL / 2).contains(&data.offset)
    {
        return Err("no series is expanded for an entry with this offset".to_owned());
    }
    let claim = series.clone().labelled(label).claim().map_err(cause)?;
    let function =
        match claim.series.first().map(|series| &series.form).filter(|_| claim.statements.is_empty()) {
            Some(SeriesForm::Explicit(forms)) if forms.len() == 1 => &forms[0],
            Some(SeriesForm::Implicit(equation)) => {
                let outcome = equation::test(equation, &claim, label, data)?;
                // The terms were computed from a name, so if they do not fit it, they stand in it in another way.
                return match in_name && outcome.verdict == Verdict::Fails {
                    true => Err("the terms may stand at other powers, or with other weights".to_owned()),
                    false => Ok(outcome),
                };
            }
            _ => return Err("it is no generating function of the terms".to_owned()),
        };
    let variable = function.variables().first().map_or("x", |(name, _)| *name);
    let (expanded, end) = on_fewer_if_need_be(data.terms.len() + SPARE, |count| {
        let end =
            (data.offset.max(0) + count as i64).min(if is_weighted { FARTHEST_FACTORIAL } else { i64::MAX });
        let expanded = data.calculate(|calculator| {
            Evaluator::new(calculator, &data).series(function, variable, end as usize)
        });
        // Only the linear reading has series in which square roots cancel, like sinh(sqrt(2)*x)/sqrt(2).
        let linearly = |fault: &Fault| {
            (fault.kind != ErrorKind::TooLarge && end <= FARTHEST_FACTORIAL)
                .then(|| by_recurrence(series, label, end))?
        };
        Ok((expanded.or_else(|fault| linearly(&fault).ok_or(fault))?, end))
    })?;
    if expanded.valuation() < -(FARTHEST_OFFSET as i64) {
        return Err("its powers start too low".to_owned());
    }
    let lowest = data.offset.min(0);
    let mut given = Given::new(&expanded, end, label);
    given.terms.splice(..0, (lowest..given.lowest).map(|_| BigRational::zero()));
    given.lowest = given.lowest.min(lowest);

    let tested = given.beside(data, |n| n).count();
    let Some((n, computed, term)) = given.beside(data, |n| n).find(|(_, given, term)| given != term) else {
        let outcome = match Some(expanded.valuation()).filter(|&first| first < data.offset) {
            Some(first) => Outcome::new(
                Verdict::NeedsRange,
                format!("holds from n = {}, but has a term in x^{first} too, before the offset", data.offset),
            ),
            None => Outcome::agrees(tested),
        };
        return Ok(outcome.asserting(Assertion::Claim(claim.clone())));
    };
    // A name may say "Expansion of" for the bare list of coefficients, whatever the offset.
    if in_name && given.matches(data, |n| n - data.offset + expanded.valuation().min(0)) {
        let listed = coefficients(series, label).map(|whole| whole.with_offset(data.offset));
        return Ok(Outcome::agrees(tested).asserting(listed.map(Assertion::Terms)));
    }
    if let Some(reason) = other_sense(&expanded, end, label, data) {
        return Err(reason);
    }
    let fails = Outcome::gives(n, computed, term);
    if given.beside(data, |n| n).skip(1).all(|(_, given, term)| given == term)
        && n == 0
        && tested > 2 * CONVINCING_RUN
    {
        let name = if label == Label::Ordinary { "G.f." } else { "E.g.f." };
        let correction =
            format!("{name}: {} + {}", term - computed, series.first_side()).replace("+ -", "- ");
        return Ok(fails.and("; only its constant term is wrong").corrected(correction));
    }
    let Some(shift) = data.misalignment(|shift| given.matches(data, |n| n + shift)) else { return Ok(fails) };
    if label == Label::Exponential {
        // No factor shifts this kind, so entries often give it for another offset.
        return Err("it gives the terms at another offset, which may be meant".to_owned());
    }
    // A factor puts zeros before the first coefficient, and a divisor must leave no power before the offset.
    let first = expanded.valuation() - shift;
    if first < data.offset || (data.offset..first).any(|n| data.at(n).is_some_and(|term| !term.is_zero())) {
        return Ok(fails.and(format!("; it is shifted, and gives a(n) as its coefficient n{shift:+}")));
    }
    let factor = if shift == -1 { variable.to_owned() } else { format!("{variable}^{}", -shift) };
    let correction = times_power(series.first_side(), variable, -shift);
    Ok(fails.and(format!("; it is shifted, and lacks a factor {factor}")).corrected(correction))
}

/// How the series gives the terms after all, if it does in a sense that authors leave unsaid.
fn other_sense(series: &PowerSeries, end: i64, label: Label, data: Data) -> Option<String> {
    let other = if label == Label::Ordinary { Label::Exponential } else { Label::Ordinary };
    let (given, other) =
        (Given::new(series, end, label), Given::new(series, end.min(FARTHEST_FACTORIAL), other));
    let powers: Vec<i64> = (series.valuation()..end).filter(|&n| !series.coefficient(n).is_zero()).collect();
    let gaps = powers.windows(2).map(|pair| pair[1] - pair[0]);
    let step = gaps.clone().min().filter(|&least| gaps.clone().all(|gap| gap % least == 0));
    if let Some(step @ 2..) =
        step.filter(|_| data.terms.iter().filter(|it| it.is_zero()).count() < data.terms.len() / 3)
    {
        return Some(format!("it has terms only {step} powers apart, and the entry may leave out the zeros"));
    }
    if [0, -data.offset].into_iter().any(|shift| other.matches(data, |n| n + shift)) {
        return Some(
            "it gives the terms as the other kind of generating function, which may be meant".to_owned(),
        );
    }
    let is_unsigned = given.beside(data, |n| n).all(|(_, given, term)| given.abs() == *term);
    let alternates = given.terms.iter().any(Signed::is_positive);
    (is_unsigned && alternates).then(|| "it gives the terms with signs, which may be meant".to_owned())
}

fn times_power(function: &Expr, variable: &str, exponent: i64) -> String {
    let letter = function.with_kind(Kind::Variable(variable.to_owned()));
    let size = Box::new(Expr::integer(exponent.abs(), &function.span));
    let power =
        if exponent.abs() == 1 { letter } else { function.with_kind(Kind::Power(Box::new(letter), size)) };
    let mut factors = match &function.kind {
        Kind::Product(factors) => factors.clone(),
        _ => vec![(false, function.clone())],
    };
    factors.retain(|(_, factor)| factor.to_string() != "1");
    factors.insert(if exponent > 0 { 0 } else { factors.len() }, (exponent < 0, power));
    format!("G.f.: {}", function.with_kind(Kind::Product(factors)))
}

/// The series below x^`end`, if its terms obey a linear recurrence.
fn by_recurrence(series: &Draft, label: Label, end: i64) -> Option<PowerSeries> {
    let sequence = coefficients(series, label)?;
    let lowest = sequence.offset();
    let weighted = sequence.terms().zip(weights(lowest, label)).map(|(term, weight)| term / weight);
    let coefficients: Vec<_> = weighted.take(usize::try_from(end - lowest).ok()?).collect();
    Some(PowerSeries::new(lowest, &Polynomial::new(&coefficients), end))
}

/// All terms of a generating function, whatever the entry's offset, if they obey a linear recurrence.
pub(super) fn coefficients(series: &Draft, label: Label) -> Option<Sequence> {
    let tree = resolve::Definition::Series(series.clone().labelled(label).claim().ok()?.series.pop()?);
    Some(Definition::from_tree(&tree, None).ok()?.sequence().clone())
}
