//! What each name stands for: a sequence, a function of the table, or a constant like Pi.

use crate::functions::{self, EXP, Function, LOG, LOG_BASE, Meaning, PI};
use crate::syntax::{Domain, Expr, Kind, Summation, spend};
use crate::{Result, Span, parser};

/// The names of a formula's arguments in the table.
const PARAMETERS: [&str; 4] = ["u1", "u2", "u3", "u4"];

/// Resolves the names in `expr`. Those of `sequences`, and the letter `index`, keep the meaning that the
/// text gives them. The size of what is copied is taken from `allowance`.
pub fn resolve(
    expr: &mut Expr,
    sequences: &[&str],
    index: Option<&str>,
    allowance: &mut usize,
) -> Result<()> {
    put_constants(expr, &mut index.into_iter().map(String::from).collect());
    resolve_calls(expr, sequences, allowance)
}

/// Puts Pi, e, the golden ratio and Mathematica's I for their names, unless they are among the `bound` letters.
fn put_constants(expr: &mut Expr, bound: &mut Vec<String>) {
    let is_free = |part: &Expr, names: &[&str]| matches!(&part.kind, Kind::Variable(name) if names.contains(&name.as_str()) && !bound.contains(name));
    let constant = match &expr.kind {
        Kind::Power(base, exponent) if is_free(base, &["e", "E"]) => {
            Some(Kind::Function(&EXP, vec![*exponent.clone()]))
        }
        _ if is_free(expr, &["e"]) => Some(Kind::Function(&EXP, vec![Expr::integer(1, &expr.span)])),
        _ if is_free(expr, &["Pi", "pi", "π"]) => Some(Kind::Function(&PI, Vec::new())),
        _ if is_free(expr, &["phi", "φ", "GoldenRatio"]) => {
            Some(formula("(1 + sqrt(5))/2", &expr.span).kind)
        }
        _ if is_free(expr, &["I"]) => Some(formula("sqrt(-1)", &expr.span).kind),
        _ => None,
    };
    if let Some(constant) = constant {
        expr.kind = constant;
    }
    let depth = bound.len();
    if let Kind::Summation(sum) = &expr.kind {
        bound.push(sum.variable.clone());
    }
    expr.children_mut().into_iter().for_each(|child| put_constants(child, bound));
    bound.truncate(depth);
}

fn resolve_calls(expr: &mut Expr, sequences: &[&str], allowance: &mut usize) -> Result<()> {
    expr.children_mut().into_iter().try_for_each(|child| resolve_calls(child, sequences, allowance))?;
    match &mut expr.kind {
        Kind::Call(name, arguments) if arguments.len() == 1 && sequences.contains(&name.as_str()) => {}
        Kind::Call(name, arguments) => match (name.as_str(), &arguments[..]) {
            ("sumdiv", [number, Expr { kind: Kind::Variable(variable), .. }, body]) => {
                let (variable, domain) = (variable.clone(), Domain::Divisors(number.clone()));
                expr.kind = Kind::Summation(Box::new(Summation {
                    is_product: false,
                    variable,
                    domain,
                    body: body.clone(),
                }));
            }
            _ => {
                if let Some(function) = functions::called(name, arguments.len(), &expr.span)? {
                    expr.kind = applied(function, std::mem::take(arguments), &expr.span, allowance)?;
                }
            }
        },
        Kind::Product(factors) => join_logarithms(factors),
        _ => {}
    }
    Ok(())
}

/// `function` of `arguments`. One that the table gives by a formula is replaced by it, for all readings.
fn applied(
    function: &'static Function,
    arguments: Vec<Expr>,
    span: &Span,
    allowance: &mut usize,
) -> Result<Kind> {
    let Meaning::Formula(text) = function.meaning else { return Ok(Kind::Function(function, arguments)) };
    let mut expr = formula(text, span);
    resolve_calls(&mut expr, &[], allowance)?;
    for (parameter, argument) in PARAMETERS.iter().zip(&arguments) {
        spend(allowance, text.matches(parameter).count().saturating_sub(1) * argument.size(), span)?;
        expr.substitute(parameter, argument);
    }
    Ok(expr.kind)
}

/// The expression that `text` spells, as if it stood at `span`.
fn formula(text: &str, span: &Span) -> Expr {
    fn place(expr: &mut Expr, span: &Span) {
        expr.span = span.clone();
        expr.children_mut().into_iter().for_each(|child| place(child, span));
    }
    let mut expr = parser::expression(text).expect("the table's formulas are valid, as its tests show");
    put_constants(&mut expr, &mut Vec::new());
    place(&mut expr, span);
    expr
}

/// Makes log(x)/log(b) one function, which is exact where x is a power of b.
fn join_logarithms(factors: &mut Vec<(bool, Expr)>) {
    let find = |divides: bool| {
        factors.iter().enumerate().find_map(|(place, (own, factor))| match &factor.kind {
            Kind::Function(function, argument) if **function == LOG && *own == divides => {
                Some((place, argument[0].clone()))
            }
            _ => None,
        })
    };
    if let (Some((above, value)), Some((below, base))) = (find(false), find(true)) {
        factors[above].1.kind = Kind::Function(&LOG_BASE, vec![base, value]);
        factors.remove(below);
    }
}
