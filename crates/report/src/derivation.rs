//! Why an identity between holonomic sequences holds, in sentences that a reader can check.

use mtoh_engine::holonomic::{Certificate, Evidence, Label, Recurrence};
use mtoh_engine::{Covered, Derivation};
use mtoh_recurrence::{BigRational, Polynomial};
use num_traits::{One, Signed};

use crate::formula::{Formula, Syntax};
use crate::holonomic::rule::{equation_text, rule_text};

/// `text`, or its `description` if it has more than `longest` characters.
fn fitted(text: String, description: String, longest: usize) -> String {
    if text.len() > longest { description } else { text }
}

/// The recurrence of the sequence `name`, with its range.
pub(crate) fn ranged_rule(recurrence: &Recurrence, name: &str, longest: usize) -> String {
    let description =
        format!("a recurrence of order {} and degree {}", recurrence.order(), recurrence.degree());
    format!(
        "{} for n >= {}",
        fitted(rule_text(recurrence, name), description, longest),
        recurrence.holds_from
    )
}

/// A differential equation or a certificate, as a sentence.
pub(crate) fn evidence(evidence: &Evidence, longest: usize) -> String {
    match evidence {
        Evidence::Equation(label, equation) => {
            let kind = if *label == Label::Exponential { "exponential " } else { "" };
            let description =
                format!("a linear differential equation of order {}", equation.polynomials.len() - 1);
            format!(
                "The {kind}generating function A(x) satisfies {}.",
                fitted(equation_text(equation), description, longest)
            )
        }
        Evidence::Sum(certificate) => {
            let [n, k] = &certificate.variables;
            let letters =
                if [n, k] == ["n", "k"] { String::new() } else { format!(", with n for {n} and k for {k},") };
            let description = format!("a telescoping identity of order {}", certificate.telescoper.len() - 1);
            let ends = if certificate.is_homogeneous { "cancel" } else { "are added up exactly" };
            format!(
                "The term F(n, k) of {}{letters} satisfies {}. Summed over k, this gives a recurrence; the terms at the ends {ends}.",
                certificate.sum,
                fitted(telescoping(certificate), description, longest)
            )
        }
    }
}

/// One sentence for each step. An equation of more than `longest` characters is described, not written.
pub(crate) fn steps(derivation: &Derivation, range: &Covered, longest: usize) -> Vec<String> {
    let rule = |recurrence: &Recurrence, name: &str| ranged_rule(recurrence, name, longest);
    let mut steps: Vec<_> = derivation.evidence.iter().map(|step| evidence(step, longest)).collect();
    steps.dedup();
    let own = |(name, recurrence): &(String, Recurrence)| {
        format!("By its definition, {name} obeys {}.", rule(recurrence, name))
    };
    steps.extend(derivation.sequences.iter().map(own));
    let Covered { variable, modulus, residue, from, .. } = range;
    let index =
        Formula::polynomial(&Polynomial::from_integers([*residue, *modulus]), "n").render(Syntax::Plain);
    let place = match (modulus, variable.as_str()) {
        (1, "n") => String::new(),
        (1, _) => format!(", with n for {variable},"),
        _ => format!(" at the index {index}"),
    };
    for recurrence in &derivation.differences {
        let singular =
            recurrence.singular_indices().pop().map(|last| format!(", which fixes it past n = {last}"));
        let obeyed = match recurrence.order() {
            0 => {
                format!("reduces to 0 for n >= {}", recurrence.fixes_from().unwrap_or(recurrence.holds_from))
            }
            _ => format!("obeys {}{}", rule(recurrence, "d"), singular.unwrap_or_default()),
        };
        steps.push(format!("So the difference d(n) of the sides{place} {obeyed}."));
    }
    let (first, last) = (from.unwrap_or_default(), derivation.compared_to);
    steps.push(format!("The sides are equal from {variable} = {first} to {last}, and so d is 0 throughout."));
    steps
}

/// The identity of a certificate, and its function G.
fn telescoping(certificate: &Certificate) -> String {
    let (n, k) = (Formula::symbol("n"), Formula::symbol("k"));
    let shifted = |(shift, polynomial): (usize, &Polynomial)| {
        let index = if shift == 0 { "n".into() } else { format!("n+{shift}") };
        let term = Formula::product([Formula::polynomial(polynomial, "n"), Formula::symbol("F")]);
        term.render(Syntax::Plain).replace('F', &format!("F({index}, k)"))
    };
    let terms =
        certificate.telescoper.iter().enumerate().rev().filter(|(_, polynomial)| !polynomial.is_zero());
    let left = terms.map(shifted).collect::<Vec<_>>().join(" + ").replace("+ -", "- ");
    let monomial = |(power, polynomial): (usize, &Polynomial)| {
        Formula::product([
            Formula::polynomial(polynomial, "n"),
            Formula::polynomial(&Polynomial::monomial(power), "k"),
        ])
    };
    let polynomial = Formula::sum(certificate.polynomial.iter().enumerate().rev().map(monomial));
    let power = |(base, exponent): (&BigRational, &str)| match base {
        _ if base.is_one() => None,
        _ if base.is_integer() && base.is_positive() => Some(format!("{base}^{exponent}")),
        _ => Some(format!("({base})^{exponent}")),
    };
    let factorial = |&[a, b, c]: &[i64; 3]| {
        let multiple =
            |factor: i64, letter: &Formula| Formula::product([Formula::integer(factor), letter.clone()]);
        let argument =
            Formula::sum([multiple(a, &n), multiple(b, &k), Formula::integer(c)]).render(Syntax::Plain);
        if argument.len() == 1 { format!("{argument}!") } else { format!("({argument})!") }
    };
    let factorials = |lines: &[[i64; 3]]| -> Vec<String> {
        let power = |line| match lines.iter().filter(|other| *other == line).count() {
            1 => factorial(line),
            count => format!("{}^{count}", factorial(line)),
        };
        lines
            .iter()
            .enumerate()
            .filter(|(place, line)| !lines[..*place].contains(line))
            .map(|(_, line)| power(line))
            .collect()
    };
    let mut top = vec![format!("({})", polynomial.render(Syntax::Plain))];
    top.extend(
        certificate.bases.iter().zip(["n", "k"]).filter_map(power).chain(factorials(&certificate.above)),
    );
    let bottom =
        (!certificate.below.is_empty()).then(|| format!("/({})", factorials(&certificate.below).join("*")));
    format!("{left} = G(n, k+1) - G(n, k), where G(n, k) = {}{}", top.join("*"), bottom.unwrap_or_default())
}
