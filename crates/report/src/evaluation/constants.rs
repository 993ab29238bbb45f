//! The roots and coefficients of equations 11 to 13, as decimals.

use mtoh_closed_form::{Error, paper};
use serde_json::{Value, json};

use crate::formula::{Formula, Syntax};

/// The nine constants, correctly rounded.
#[derive(Clone, Debug)]
pub struct Constants(Vec<Rounded>);

#[derive(Clone, Debug)]
struct Rounded {
    name: String,
    equation: String,
    real: String,
    imaginary: String,
}

impl Constants {
    /// Each real and imaginary part to `digits` significant digits.
    pub fn new(digits: usize) -> Result<Self, Error> {
        let round = |constant: paper::Constant| {
            let (real, imaginary) = (constant.real.decimal(digits)?, constant.imaginary.decimal(digits)?);
            Ok(Rounded { name: constant.name, equation: constant.equation, real, imaginary })
        };
        Ok(Self(paper::constants().into_iter().map(round).collect::<Result<_, Error>>()?))
    }

    /// One line for each, under the heading of its equation.
    pub fn text(&self) -> String {
        let cubic = paper::cubic().map_or_else(String::new, |cubic| {
            format!(" of {}", Formula::polynomial(&cubic, "x").render(Syntax::Plain))
        });
        let headings = [
            format!("the roots{cubic}"),
            "their coefficients in S".to_owned(),
            "their coefficients in P".to_owned(),
        ];
        let block = |(group, heading): (&[Rounded], String)| {
            let number = group[0].equation.trim_end_matches(char::is_alphabetic);
            format!("Equation {number}: {heading}\n{}", group.iter().map(Rounded::line).collect::<String>())
        };
        self.0.chunks(3).zip(headings).map(block).collect::<Vec<_>>().join("\n")
    }

    /// An object with `{re, im}` under each name.
    pub fn json(&self) -> Value {
        let field = |constant: &Rounded| {
            (constant.name.clone(), json!({ "re": constant.real, "im": constant.imaginary }))
        };
        Value::Object(self.0.iter().map(field).collect())
    }
}

impl Rounded {
    fn line(&self) -> String {
        let imaginary = match self.imaginary.strip_prefix('-') {
            _ if self.imaginary == "0" => String::new(),
            Some(size) => format!(" - {size}i"),
            None => format!(" + {}i", self.imaginary),
        };
        let padding = if self.real.starts_with('-') { "" } else { " " };
        format!("  {} = {padding}{}{imaginary}\n", self.name.replace("lambda", "λ"), self.real)
    }
}
