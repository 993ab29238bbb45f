//! Where a ratio of terms is going, why, and how fast; and the table of the puzzle's duration limits.

mod durations;
mod prose;

use mtoh_closed_form::{Error, Limit, Rate, Ratio, decimal};
use mtoh_recurrence::catalogue::Entry;
use mtoh_recurrence::{BigInt, BigRational, Sequence};
use serde_json::{Value, json};

pub use durations::duration_limits;

use crate::escape;
use crate::paper_tables::reference;
use crate::table::{Cell, Column, Format, Table, wrap};

/// The steps at which the table shows a ratio that has a limit, and one that has none.
const STEPS_TO_A_LIMIT: [i64; 9] = [1, 2, 3, 4, 5, 10, 20, 50, 100];
const STEPS_WITHOUT_A_LIMIT: [i64; 9] = [1, 2, 3, 4, 5, 100, 101, 102, 103];

/// The table leaves out a row whose terms may have more bits than this.
const MAX_ROW_BITS: u64 = 1 << 20;

const ERROR_DIGITS: usize = 4;

/// A ratio to examine, and what is asked about it.
#[derive(Clone, Debug)]
pub struct Question {
    top: Named,
    /// `None` for the previous term.
    bottom: Option<Named>,
    claimed: Option<BigRational>,
    tolerance: Option<BigRational>,
}

/// A sequence, and how its term at n is written.
#[derive(Clone, Debug)]
struct Named {
    name: String,
    shift: i64,
    sequence: Sequence,
}

impl Named {
    fn new(name: &str, shift: i64, sequence: &Sequence) -> Self {
        Self { name: escape::line(name), shift, sequence: sequence.shifted(shift) }
    }

    fn term(&self, lag: i64) -> String {
        match self.shift - lag {
            0 => format!("{}(n)", self.name),
            shift => format!("{}(n{shift:+})", self.name),
        }
    }
}

impl Question {
    /// The ratio of each term of `sequence` to the one before it.
    pub fn new(name: &str, sequence: &Sequence) -> Self {
        Self { top: Named::new(name, 0, sequence), bottom: None, claimed: None, tolerance: None }
    }

    /// Divides by this sequence instead.
    pub fn over(self, name: &str, sequence: &Sequence) -> Self {
        let name = match (name == self.top.name && *sequence != self.top.sequence, name) {
            (true, "b") => "c",
            (true, _) => "b",
            (false, name) => name,
        };
        Self { bottom: Some(Named::new(name, 0, sequence)), ..self }
    }

    /// Divides `entry`, in the paper's indexing or the OEIS's, by the coloured tower's count for as many disks.
    pub fn over_reference(self, entry: &Entry) -> Self {
        let shift = if self.top.sequence == *entry.sequence() { 0 } else { entry.oeis_shift() };
        let reference = reference(entry);
        Self { bottom: Some(Named::new(reference.name(), shift, reference.sequence())), ..self }
    }

    /// Also asks whether the limit is `claimed`.
    pub fn with_claim(self, claimed: Option<BigRational>) -> Self {
        Self { claimed, ..self }
    }

    /// Also asks from where on the error stays below `tolerance`.
    pub fn with_tolerance(self, tolerance: Option<BigRational>) -> Self {
        Self { tolerance, ..self }
    }

    /// Works the answer out. What cannot be decided is part of the answer, not an error.
    pub fn answer(self) -> Result<Convergence, Error> {
        let ratio = decided(match &self.bottom {
            Some(bottom) => Ratio::of(&self.top.sequence, &bottom.sequence),
            None => Ratio::successive(&self.top.sequence),
        })?;
        let mut answer =
            Convergence { question: self, ratio, rate: Ok(None), start: Ok(None), claim_holds: None };
        if let Ok(ratio) = &answer.ratio {
            answer.rate = decided(ratio.rate())?;
            if let Some(tolerance) = &answer.question.tolerance {
                answer.start = decided(ratio.within(tolerance))?;
            }
            if let Some(claimed) = &answer.question.claimed {
                answer.claim_holds = Some(match ratio.limit() {
                    Limit::Finite(limit) => limit.value().equals(claimed)?,
                    _ => false,
                });
            }
        }
        Ok(answer)
    }

    fn ratio_text(&self) -> String {
        format!(
            "{}/{}",
            self.top.term(0),
            self.bottom.as_ref().map_or_else(|| self.top.term(1), |bottom| bottom.term(0))
        )
    }
}

/// A value, or the reason why it is undecided.
type Decided<T> = Result<T, String>;

fn decided<T>(result: Result<T, Error>) -> Result<Decided<T>, Error> {
    match result {
        Err(Error::Undecided(reason)) => Ok(Err(reason)),
        other => other.map(Ok),
    }
}

/// The answer to a [`Question`].
pub struct Convergence {
    question: Question,
    ratio: Decided<Ratio>,
    rate: Decided<Option<Rate>>,
    start: Decided<Option<BigInt>>,
    claim_holds: Option<bool>,
}

impl Convergence {
    /// Whether there is a finite limit, and it is the one claimed. `None` if something asked is undecided.
    pub fn holds(&self) -> Option<bool> {
        let holds =
            matches!(self.ratio.as_ref().ok()?.limit(), Limit::Finite(_)) && self.claim_holds != Some(false);
        (!holds || self.start.is_ok()).then_some(holds)
    }

    /// The answer in words, with `digits` significant digits, for a terminal `width` columns wide.
    pub fn text(&self, digits: usize, width: usize) -> Result<String, Error> {
        let paragraph = |text: &String| wrap(text, width).join("\n").replace(prose::TIE, " ") + "\n";
        let mut blocks: Vec<_> = prose::opening(self, digits)?.iter().map(paragraph).collect();
        if let Ok(ratio) = &self.ratio {
            blocks.extend(self.table(ratio, digits)?.map(|table| table.render(Format::Text { width })));
        }
        blocks.extend(prose::closing(self)?.iter().map(paragraph));
        Ok(blocks.join("\n"))
    }

    /// The answer as the JSON text of `{limit, limit_decimal, rate, from}` and more. It is text because
    /// `from` may be too large for a [`Value`].
    pub fn json(&self, digits: usize) -> Result<String, Error> {
        let ratio = self.ratio.as_ref().ok();
        let rate = self.rate.as_ref().ok().and_then(Option::as_ref);
        let mut object = ratio.map_or_else(
            || Ok(json!({ "limit": null, "limit_decimal": null, "behaviour": "undecided" })),
            |ratio| limit_json(ratio.limit(), digits),
        )?;
        object["rate"] = json!(rate.map(|rate| rate.factor.decimal(digits)).transpose()?);
        object["rate_power"] = json!(rate.map(|rate| rate.power));
        object["from"] = Value::Null;
        object["claim_holds"] = json!(self.claim_holds);
        object["undecided"] =
            json!(self.ratio.as_ref().err().or(self.start.as_ref().err()).or(self.rate.as_ref().err()));
        let rows = ratio.map(|ratio| self.rows(ratio, digits)).transpose()?.unwrap_or_default();
        object["errors"] = rows
            .into_iter()
            .map(|row| json!({ "n": row.n, "ratio": row.ratio, "error": row.error }))
            .collect();
        let text = format!("{object:#}\n");
        Ok(match &self.start {
            Ok(Some(start)) => text.replacen(r#""from": null"#, &format!(r#""from": {start}"#), 1),
            _ => text,
        })
    }

    fn rows(&self, ratio: &Ratio, digits: usize) -> Result<Vec<Row>, Error> {
        let steps =
            if matches!(ratio.limit(), Limit::Finite(_)) { STEPS_TO_A_LIMIT } else { STEPS_WITHOUT_A_LIMIT };
        let base = if (-20..=1).contains(&ratio.offset()) { 0 } else { ratio.offset() - 1 };
        let mut indices: Vec<_> = steps.iter().map(|step| base + step).collect();
        let start = self.start.as_ref().ok().and_then(|start| i64::try_from(start.as_ref()?).ok());
        indices.extend(start.into_iter().flat_map(|start| [start - 1, start]));
        let sides = std::iter::once(&self.question.top).chain(&self.question.bottom);
        let bits_a_step = sides
            .flat_map(|side| side.sequence.denominator().numerators())
            .map(BigInt::bits)
            .max()
            .unwrap_or(0)
            + 1;
        indices.retain(|n| *n >= ratio.offset() && n.abs_diff(ratio.offset()) <= MAX_ROW_BITS / bits_a_step);
        indices.sort_unstable();
        indices.dedup();
        let row = |n| {
            let error = ratio.error_at(n)?.map(|error| error.decimal(ERROR_DIGITS)).transpose()?;
            Ok(Row { n, ratio: ratio.at(n)?.map(|value| decimal(&value, digits)), error })
        };
        indices.into_iter().map(row).collect()
    }

    fn table(&self, ratio: &Ratio, digits: usize) -> Result<Option<Table>, Error> {
        let rows = self.rows(ratio, digits)?;
        if rows.iter().all(|row| row.ratio.is_none()) {
            return Ok(None);
        }
        let mut headings = vec!["n".to_owned(), self.question.ratio_text()];
        headings.extend(matches!(ratio.limit(), Limit::Finite(_)).then(|| "Error".to_owned()));
        let mut table = Table::new(headings.into_iter().map(Column::right));
        for row in rows {
            let ratio = row.ratio.map_or_else(|| Cell::text("undefined"), Cell::number);
            table.push_row([Cell::number(row.n), ratio].into_iter().chain(row.error.map(Cell::number)));
        }
        Ok(Some(table))
    }
}

struct Row {
    n: i64,
    ratio: Option<String>,
    /// The ratio minus the limit.
    error: Option<String>,
}

fn limit_json(limit: &Limit, digits: usize) -> Result<Value, Error> {
    let behaviour = match limit {
        Limit::Finite(_) => "converges",
        Limit::PlusInfinity => "+infinity",
        Limit::MinusInfinity => "-infinity",
        Limit::ByResidue(_) => "by residue",
        Limit::Unbounded => "unbounded",
        Limit::Undefined => "undefined",
        _ => "oscillates",
    };
    let mut object = json!({ "limit": null, "limit_decimal": null, "behaviour": behaviour });
    match limit {
        Limit::Finite(value) => {
            object["limit"] = json!(prose::exact(value, digits)?.replace(prose::TIE, " "));
            object["limit_decimal"] = json!(value.value().decimal(digits)?);
            if let Some(root) = value.as_root() {
                object["limit_polynomial"] =
                    root.polynomial().coefficients().iter().map(ToString::to_string).collect();
            }
        }
        Limit::ByResidue(limits) => {
            object["residues"] =
                limits.iter().map(|limit| limit_json(limit, digits)).collect::<Result<_, _>>()?
        }
        _ => {}
    }
    Ok(object)
}
