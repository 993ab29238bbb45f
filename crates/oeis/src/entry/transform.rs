//! Transforms in words, like `Binomial transform of A000045` or `Euler transform of period 2 sequence [1, 0]`.
//!
//! The words seldom say where the two sequences start. So such a sentence can agree, but never fails.

use mtoh_notation::resolve::Draft;

use super::brackets::names;
use super::comparison::holds;
use super::data::Data;
use super::outcome::Outcome;
use crate::a_number::is_a_number;

/// Each name, and how it makes the sequence r from b and c. A name that ends another stands after it.
#[rustfmt::skip]
const TRANSFORMS: &[(&str, &str)] = &[
    ("inverse binomial transform", "r(n) = Sum_{k=0..n} (-1)^(n-k)*binomial(n,k)*b(k)"),
    ("second binomial transform", "r(n) = Sum_{k=0..n} 2^(n-k)*binomial(n,k)*b(k)"),
    ("third binomial transform", "r(n) = Sum_{k=0..n} 3^(n-k)*binomial(n,k)*b(k)"),
    ("binomial transform", "r(n) = Sum_{k=0..n} binomial(n,k)*b(k)"),
    ("inverse euler transform", "n*b(n) = Sum_{k=1..n} (Sum_{d|k} d*r(d))*if(k = n, 1, b(n-k)) for n > 0"),
    ("euler transform", "n*r(n) = Sum_{k=1..n} (Sum_{d|k} d*b(d))*if(k = n, 1, r(n-k)) for n > 0"),
    ("inverse moebius transform", "r(n) = Sum_{d|n} b(d) for n > 0"),
    ("moebius transform", "b(n) = Sum_{d|n} r(d) for n > 0"),
    ("inverti transform", "b(n) = r(n) + Sum_{k=1..n-1} r(k)*b(n-k) for n > 0"),
    ("invert transform", "r(n) = b(n) + Sum_{k=1..n-1} b(k)*r(n-k) for n > 0"),
    ("stirling transform", "r(n) = Sum_{k=0..n} Stirling2(n,k)*b(k)"),
    ("second differences", "r(n) = b(n) - 2*b(n-1) + b(n-2) for n > 1"),
    ("first differences", "r(n) = b(n) - b(n-1) for n > 0"),
    ("differences", "r(n) = b(n) - b(n-1) for n > 0"),
    ("partial sums", "r(n) = Sum_{k=0..n} b(k)"),
    ("partial products", "r(n) = b(n)*r(n-1)"),
    ("row sums", "r(n) = Sum_{k=0..n} b(n*(n+1)/2 + k)"),
    ("convolution inverse", "Sum_{k=0..n} b(k)*r(n-k) = 0^n"),
    ("convolution square", "r(n) = Sum_{k=0..n} b(k)*b(n-k)"),
    ("self-convolution", "r(n) = Sum_{k=0..n} b(k)*b(n-k)"),
    ("dirichlet convolution", "r(n) = Sum_{d|n} b(d)*c(n/d) for n > 0"),
    ("dirichlet inverse", "Sum_{d|n} b(d)*r(n/d) = 0^(n-1) for n > 0"),
    ("convolution", "r(n) = Sum_{k=0..n} b(k)*c(n-k)"),
];
#[rustfmt::skip]
const OPENINGS: &[&str] = &[
    "a(n) = ", "a(n) is ", "also", ",", "equals ", "this ", "sequence ", "is ", "the ", "conjecture:",
];

/// A sequence that the words name.
enum Operand {
    Entry(String),
    /// Its first terms, and whether they repeat or are followed by zeros.
    List(Vec<i64>, Ending),
}

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Repeats,
    Zeros,
    Unknown,
}

pub(super) struct Transform {
    formula: &'static str,
    operands: Vec<Operand>,
    /// Whether the entry is what is transformed, as in `Binomial transform is A000045`.
    is_of_entry: bool,
}

impl Transform {
    pub fn read(sentence: &str) -> Option<Transform> {
        let plain = sentence.replace("Möbius", "Moebius").replace("Mobius", "Moebius");
        let lower = plain.to_ascii_lowercase();
        let mut rest = lower.as_str();
        while let Some(after) = OPENINGS.iter().find_map(|opening| rest.strip_prefix(opening)) {
            rest = after.trim_start();
        }
        let (rest, formula) =
            TRANSFORMS.iter().find_map(|(name, formula)| Some((rest.strip_prefix(name)?, *formula)))?;
        let verbs = [" of ", " is ", " are ", " gives ", " give ", " yields "];
        let verb = verbs.into_iter().find(|verb| rest.starts_with(verb))?;
        let words = &plain[plain.len() - rest.len() + verb.len()..];
        let cited = names(words).map(|(_, name)| name).filter(|name| is_a_number(name));
        let mut operands: Vec<Operand> = cited.map(|name| Operand::Entry(name.to_owned())).collect();
        let wanted = if formula.contains("c(") { 2 } else { 1 };
        if let Some(list) = list(words).filter(|_| wanted == 1 && operands.is_empty()) {
            operands.push(list);
        }
        (operands.len() == wanted).then_some(Transform { formula, operands, is_of_entry: verb != " of " })
    }

    pub fn test(&self, data: Data) -> Result<Outcome, String> {
        let (own, first) = if self.is_of_entry { ("b", "r") } else { ("r", "b") };
        let mut formula = Draft::parse(self.formula).expect("the formulas are valid, as the tests show");
        formula.rename(&|name| (name == own).then_some("a"));
        let mut placings = vec![formula];
        for (operand, name) in self.operands.iter().zip([first, "c"]) {
            let bodies = operand.placings(data)?;
            let placed = |formula: &Draft, body: &String| {
                let mut formula = formula.clone();
                formula
                    .define(name, &["u"], Draft::expression(body).ok()?.first_side())
                    .ok()
                    .map(|()| formula)
            };
            placings = placings
                .iter()
                .flat_map(|formula| bodies.iter().filter_map(|body| placed(formula, body)))
                .collect();
        }
        let mut offsets = vec![data.offset, 0, 1];
        offsets.retain(|offset| (0..=1).contains(offset));
        offsets.dedup();
        let claims: Vec<_> = placings.iter().filter_map(|formula| formula.claim().ok()).collect();
        let agreement = |offset| claims.iter().find_map(|claim| holds(claim, Data { offset, ..data }));
        let count = offsets
            .into_iter()
            .find_map(agreement)
            .ok_or("it may count from other indices than were tried")?;
        Ok(Outcome::agrees(count).and(", with each sequence counted from 0 or from 1"))
    }
}

impl Operand {
    /// Its term u as a formula, with its first term at 0 or at 1. Before that the terms are 0.
    fn placings(&self, data: Data) -> Result<Vec<String>, String> {
        let from = |start: i64, term: String| format!("if(u < {start}, 0, {term})");
        match self {
            Operand::Entry(id) => {
                let (_, offset) = data.cited(id).ok_or_else(|| data.unknown(id))?;
                Ok([0, 1, -1].map(|start| from(start, format!("{id}(u + {})", offset - start))).into())
            }
            Operand::List(values, ending) => {
                let term = |start: i64| {
                    let place = match ending {
                        Ending::Repeats => format!("mod(u - {start}, {})", values.len()),
                        _ => format!("u - {start}"),
                    };
                    let cases =
                        values.iter().enumerate().map(|(at, value)| format!("{place} = {at}, {value}"));
                    let last = if *ending == Ending::Unknown { "" } else { ", 0" };
                    from(start, format!("if({}{last})", cases.collect::<Vec<_>>().join(", ")))
                };
                Ok(vec![term(1), term(0)])
            }
        }
    }
}

/// `[1, 2, 0, 0, ...]`, `period 2 sequence [1, 0, ...]` or `length 3 sequence [3, -2, 1]`.
fn list(words: &str) -> Option<Operand> {
    let (before, rest) = words.split_once(['[', '('])?;
    let (inside, after) = rest.split_once([']', ')'])?;
    let numbers = inside.trim_end_matches(['.', ',', ' ']).split(',');
    let values: Vec<i64> = numbers.map(|number| number.trim().parse().ok()).collect::<Option<_>>()?;
    let ending = match before.split(' ').find(|word| ["period", "length"].contains(word)) {
        Some("period") => Ending::Repeats,
        Some(_) => Ending::Zeros,
        None if values.ends_with(&[0, 0]) || !inside.contains("..") => Ending::Zeros,
        None => Ending::Unknown,
    };
    (values.len() > 1 && !after.contains(char::is_alphanumeric)).then_some(Operand::List(values, ending))
}
