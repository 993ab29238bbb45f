//! Which lines of an entry define its sequence.

use mtoh_engine::{Engine, EntryDefinition, Verdict};
use mtoh_oeis::entry::Entry;

pub const CATALAN: &str = "1,1,2,5,14,42,132,429,1430,4862,16796,58786";
pub const SQUARES: &str = "1,4,9,16,25,36,49,64,81,100,121,144";

/// The first of `lines` is line 3.
pub fn entry(id: &str, offset: i64, terms: &str, lines: &[&str]) -> Entry {
    let lines: String = lines.iter().map(|line| format!("{} {id}{}\n", &line[..2], &line[2..])).collect();
    Entry::parse_all(&format!("%S {id} {terms}\n%O {id} {offset}\n{lines}")).unwrap().remove(0)
}

fn definitions(offset: i64, terms: &str, lines: &[&str]) -> Vec<EntryDefinition> {
    Engine::new().definitions(&entry("A900001", offset, terms, lines)).unwrap()
}

fn lines_of(found: &[EntryDefinition]) -> Vec<u64> {
    found.iter().map(|definition| definition.line).collect()
}

#[track_caller]
fn assert_defines(offset: i64, terms: &str, line: &str, next: &str) {
    let found = definitions(offset, terms, &[line]);
    assert_eq!(lines_of(&found), [3], "{line}");
    assert_eq!(found[0].sequence.offset(), offset, "{line}");
    let values = (offset..).zip(terms.split(',').chain([next])).map(|(n, term)| format!("a({n}) = {term}"));
    let decision = Engine::new().prove(&values.collect::<Vec<_>>().join("; "), Some(&found[0].sequence));
    assert_eq!(decision.unwrap().verdict, Verdict::Proved, "{line}");
}

#[test]
fn a_line_defines_the_sequence_from_the_offset_on() {
    for line in [
        "%N a(n) = n^2.",
        "%F a(n) = n^2 for n >= 0.",
        "%F a(n) = n^2 for n > 3.",
        "%F a(n+1) = a(n) + 2*n + 1.",
        "%F a(n) = 3*a(n-1) - 3*a(n-2) + a(n-3).",
        "%F G.f.: x*(1+x)/(1-x)^3.",
        "%F a(2*n) = 4*n^2, a(2*n+1) = (2*n+1)^2.",
        "%F (n-1)^2*a(n) = n^2*a(n-1).",
    ] {
        assert_defines(1, SQUARES, line, "169");
    }
    assert_defines(0, CATALAN, "%F a(n) = binomial(2*n, n)/(n+1).", "208012");
    assert_defines(0, CATALAN, "%F (n-4)*(n+1)*a(n) = (n-4)*(4*n-2)*a(n-1).", "208012");
}

#[test]
fn a_line_that_leaves_terms_free_defines_nothing() {
    for line in [
        "%F a(n) >= n^2.",
        "%F a(2*n) = 4*n^2.",
        "%F a(n) = n^2 for odd n.",
        "%F a(n) == n (mod 2).",
        "%F floor(a(n)/n) = n.",
        "%F a(n)^2 = n^4.",
        "%F Conjecture: a(n) = n^2.",
        "%t LinearRecurrence[{3, -3, 1}, {1, 4, 9}, 30]",
    ] {
        assert_eq!(lines_of(&definitions(1, SQUARES, &[line])), [0; 0], "{line}");
    }
}

#[test]
fn the_strongest_class_comes_first_and_then_the_name() {
    let lines = ["%F a(n) = n*gcd(n, n^2).", "%F G.f.: x*(1+x)/(1-x)^3.", "%N a(n) = n^2."];
    assert_eq!(lines_of(&definitions(1, SQUARES, &lines)), [5, 4, 3]);
}
