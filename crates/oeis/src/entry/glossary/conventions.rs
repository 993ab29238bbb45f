//! The meanings that authors in the OEIS take for granted: `F` for Fibonacci, two indices for a triangle.

use super::{Glossary, Meaning};

/// Names, a count of arguments, what they stand for, and that as a formula in u and v.
type Convention = (&'static [&'static str], usize, &'static str, &'static str);

#[rustfmt::skip]
const OF_NUMBERS: &[Convention] = &[
    (&["F", "f"], 1, "Fibonacci", "Fibonacci(u)"),
    (&["L", "Luc"], 1, "Lucas", "Lucas(u)"),
    (&["P"], 1, "Pell", "Pell(u)"),
    (&["p", "P"], 1, "the n-th prime", "prime(u)"),
    (&["p", "P", "partition"], 1, "the number of partitions", "if(u < 0, 0, numbpart(u))"),
    (&["C", "c", "Cat"], 1, "Catalan", "Catalan(u)"),
    (&["B"], 1, "Bell", "Bell(u)"),
    (&["B"], 1, "Bernoulli", "Bernoulli(u)"),
    (&["H"], 1, "the harmonic number", "harmonic(u)"),
    (&["d"], 1, "the number of divisors", "tau(u)"),
    (&["T", "t"], 1, "the triangular number", "u*(u + 1)/2"),
    (&["J", "Jacobsthal"], 1, "Jacobsthal", "(2^u - (-1)^u)/3"),
    (&["delta"], 2, "Kronecker's delta", "if(u = v, 1, 0)"),
    (&["U"], 2, "ChebyshevU", "ChebyshevU(u, v)"),
    (&["T"], 2, "ChebyshevT", "ChebyshevT(u, v)"),
    (&["S"], 2, "ChebyshevU(n, x/2)", "ChebyshevU(u, v/2)"),
    (&["S", "S2"], 2, "Stirling2", "Stirling2(u, v)"),
    (&["s", "S1"], 2, "Stirling1", "Stirling1(u, v)"),
    (&["s", "S1"], 2, "abs(Stirling1)", "abs(Stirling1(u, v))"),
    (&["P"], 2, "LegendreP", "LegendreP(u, v)"),
    (&["F"], 2, "the Fibonacci polynomial", "Sum_{j=0..floor((u-1)/2)} binomial(u-1-j, j)*v^(u-1-2*j)"),
];

#[rustfmt::skip]
const OF_SERIES: &[Convention] = &[
    (&["c", "C"], 1, "the g.f. of the Catalan numbers", "2/(1 + sqrt(1 - 4*u))"),
    (&["W"], 1, "LambertW", "LambertW(u)"),
    (&["T"], 1, "the tree function", "-LambertW(-u)"),
    (&["eta"], 1, "Dedekind's function", "Product_{j>=1} (1 - u^j)"),
    (&["phi"], 1, "Ramanujan's function", "theta3(u)"),
    (&["psi"], 1, "Ramanujan's function", "Sum_{j>=0} u^(j*(j + 1)/2)"),
    (&["chi"], 1, "Ramanujan's function", "Product_{j>=0} (1 + u^(2*j + 1))"),
    (&["f"], 1, "Ramanujan's function", "Product_{j>=1} (1 - (-u)^j)"),
    (&["f"], 2, "Ramanujan's function", "1 + Sum_{j>=1} (u^(j*(j+1)/2)*v^(j*(j-1)/2) + v^(j*(j+1)/2)*u^(j*(j-1)/2))"),
];

pub(super) fn find(glossary: &Glossary, name: &str, count: usize, of_series: bool) -> Vec<Meaning> {
    let is_table = glossary.entry.has_keyword("tabl") && !of_series && count == 2;
    let mut meanings = match name {
        "a" | "T" | "t" | "A" if is_table => tables("a", glossary.data.offset),
        _ => entry(glossary, name, count, of_series),
    };
    let fitting = if of_series { OF_SERIES } else { OF_NUMBERS }
        .iter()
        .filter(|it| it.0.contains(&name) && it.1 == count);
    meanings.extend(fitting.filter_map(|(_, _, words, formula)| Meaning::guess(formula, count, *words)));
    meanings
}

/// What the entry `id` is, where it is given `count` arguments.
pub(super) fn entry(glossary: &Glossary, id: &str, count: usize, of_series: bool) -> Vec<Meaning> {
    let Some((entry, offset)) = glossary.data.cited(id) else { return Vec::new() };
    let guess = |formula: String, words: &str| Meaning::guess(&formula, 1, format!("{words}{id}"));
    match (count, of_series) {
        (1, false) => guess(format!("{id}(u)"), "").into_iter().collect(),
        (1, true) => {
            let series = format!("Sum_{{j>={offset}}} {id}(j)*u^j");
            [guess(series.clone(), "the g.f. of "), guess(series + "/j!", "the e.g.f. of ")]
                .into_iter()
                .flatten()
                .collect()
        }
        (2, false) if entry.has_keyword("tabl") => tables(id, offset),
        _ => Vec::new(),
    }
}

/// The ways to number a table whose terms `name` lists, and whose first row is `row`.
fn tables(name: &str, row: i64) -> Vec<Meaning> {
    // A sum may run past the end of a row. The entry's own table is not tested there.
    let outside = if name == "a" { format!("a({row} - 1)") } else { "0".to_owned() };
    let whose = if name == "a" { String::new() } else { format!(" in {name}") };
    let mut columns = vec![row.clamp(0, 1), 1 - row.clamp(0, 1), row];
    columns.truncate(if (0..=1).contains(&row) { 2 } else { 3 });
    let layouts = [
        ("a triangle", "I", "J"),
        ("an array by falling antidiagonals", "I + J", "I"),
        ("an array by rising antidiagonals", "I + J", "J"),
    ];
    let meaning = |(words, line, place): (&str, &str, &str), column: i64| {
        let formula = format!("if(0 <= @P and @P <= @L, @N({row} + @L*(@L + 1)/2 + @P), {outside})")
            .replace("@L", &format!("({line})"))
            .replace("@P", &format!("({place})"))
            .replace('I', &format!("(u - {row})"))
            .replace('J', &format!("(v - {column})"))
            .replace("@N", name);
        Meaning::guess(&formula, 2, format!("{words}{whose}, from row {row} and column {column}"))
    };
    layouts
        .into_iter()
        .flat_map(|layout| columns.iter().filter_map(move |&column| meaning(layout, column)))
        .collect()
}
