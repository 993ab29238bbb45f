//! The two sides of a claim, compared wherever the listed terms suffice.

use mtoh_notation::direct::{Evaluator, Number};
use mtoh_notation::syntax::Statement;
use mtoh_notation::{Claim, ErrorKind, Fault};

use super::data::Data;
use super::outcome::CONVINCING_RUN;
use super::wording::cause;

/// A formula may have no value at so many of its first indices, as 1/n has none at 0.
const MOST_UNDEFINED: usize = 3;
/// A test that runs out of work counts if it has come so far.
const FEWEST_BEFORE_LIMIT: usize = 6;

pub(super) struct Mismatch {
    pub n: i64,
    pub left: Number,
    pub right: Number,
    /// Whether a value there is one on which authors differ, like a binomial coefficient of a negative number.
    pub rests_on_convention: bool,
}

pub(super) struct Compared {
    /// The indices that were tested, in order.
    pub indices: Vec<i64>,
    /// Lowest index first.
    pub mismatches: Vec<Mismatch>,
    /// The last of the first indices at which it has no value.
    pub undefined_at: Option<i64>,
}

impl Compared {
    /// The indices that were tested after the last mismatch.
    pub fn run(&self) -> &[i64] {
        let last = self.mismatches.last().map(|mismatch| mismatch.n);
        &self.indices[self.indices.partition_point(|&n| Some(n) <= last)..]
    }
}

/// Tests a claim in one variable.
pub(super) fn compare(claim: &Claim, data: Data) -> Result<Compared, String> {
    compare_until(usize::MAX, claim, data)
}

/// Whether the claim holds wherever it can be tested, and that is often enough to mean something.
pub(super) fn holds(claim: &Claim, data: Data) -> Option<usize> {
    let compared = compare_until(1, claim, data).ok().filter(|compared| compared.mismatches.is_empty())?;
    Some(compared.indices.len()).filter(|&count| count > CONVINCING_RUN)
}

fn compare_until(most_mismatches: usize, claim: &Claim, data: Data) -> Result<Compared, String> {
    let mut compared = Compared { indices: Vec::new(), mismatches: Vec::new(), undefined_at: None };
    data.calculate(|calculator| {
        for statement in &claim.statements {
            let variable = statement.index_variable()?.unwrap_or("n");
            let (before, mut undefined) = (compared.indices.len(), Vec::new());
            for n in claim.testable(statement, data.offset, data.terms.len())? {
                let tested = compared.indices.len() - before;
                let found = Evaluator::new(calculator, &data).with(variable, n).mismatch(statement);
                let rests_on_convention = calculator.take_disputed();
                match found {
                    Ok(sides) => {
                        compared.indices.push(n);
                        let mismatch = |(left, _, right)| Mismatch { n, left, right, rests_on_convention };
                        compared.mismatches.extend(sides.map(mismatch));
                    }
                    Err(fault) if fault.kind == ErrorKind::MissingValue => {}
                    // An index that is too large to hold is past the listed terms too.
                    Err(fault)
                        if fault.kind == ErrorKind::TooLarge && calculator.take_limit_met().is_none() => {}
                    Err(fault) if fault.kind == ErrorKind::TooLarge && tested >= FEWEST_BEFORE_LIMIT => break,
                    Err(fault) if has_no_value(&fault) && tested == 0 && undefined.len() < MOST_UNDEFINED => {
                        compared.undefined_at = compared.undefined_at.max(Some(n));
                        undefined.push(fault);
                    }
                    Err(fault) => return Err(fault),
                }
                if compared.mismatches.len() >= most_mismatches {
                    return Ok(());
                }
            }
            if let Some(fault) = undefined.pop().filter(|_| compared.indices.len() == before) {
                return Err(fault);
            }
        }
        Ok(())
    })
    .map_err(cause)?;
    compared.indices.sort_unstable();
    compared.indices.dedup();
    compared.mismatches.sort_by_key(|mismatch| mismatch.n);
    Ok(compared)
}

fn has_no_value(fault: &Fault) -> bool {
    matches!(fault.kind, ErrorKind::Undefined | ErrorKind::Ambiguous)
}

/// At how many points a statement in several variables was tested, if it holds at all of them. Authors
/// seldom say where their variables start, so it may also hold only from 1 on.
pub(super) fn holds_on_grid(statement: &Statement, data: Data) -> Option<usize> {
    const MOST_POINTS: f64 = 200.0;
    const FEWEST_POINTS: usize = 12;
    let letters = statement.letters().ok().filter(|letters| (2..=3).contains(&letters.len()))?;
    let side = MOST_POINTS.powf(1.0 / letters.len() as f64) as i64;
    let from = |least: i64| {
        data.calculate(|calculator| {
            let mut count = 0;
            'points: for point in 0..side.pow(letters.len() as u32) {
                let mut evaluator = Evaluator::new(calculator, &data);
                for (place, letter) in letters.iter().enumerate() {
                    let range = statement.range.of(letter, letters.len());
                    let step = point / side.pow(place as u32) % side;
                    let value =
                        range.index(range.first_step(range.from.unwrap_or(least)) + step).try_into().ok()?;
                    if range.to.is_some_and(|to| value > to) {
                        continue 'points;
                    }
                    evaluator = evaluator.with(letter, value);
                }
                match evaluator.mismatch(statement) {
                    Ok(None) => count += 1,
                    Err(fault) if fault.kind == ErrorKind::MissingValue => {}
                    _ => return None,
                }
            }
            Some(count).filter(|&count| count >= FEWEST_POINTS)
        })
    };
    from(0).or_else(|| from(1))
}
