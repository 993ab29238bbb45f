//! The proofs that `mtoh check` writes for an entry's conjectures.

use serde_json::Value;

use crate::support::mtoh_with_input;

const SQUARES: &str = "%S A900001 1,4,9,16,25,36,49,64,81,100\n%O A900001 1,2\n";

/// The last formula of the entry with these further lines.
fn last_formula(lines: &str, flags: &[&str]) -> Value {
    let args = [&["check", "-", "--format", "json"], flags].concat();
    let json = mtoh_with_input(&args, format!("{SQUARES}{lines}")).exits(0).json();
    json["formulas"].as_array().unwrap().last().unwrap().clone()
}

#[test]
fn a_linear_proof_quotes_its_premise_and_gives_both_fractions() {
    let formula = last_formula("%N A900001 a(n) = n^2.\n%F A900001 Empirical: a(n) = a(n-1) + 2*n - 1.", &[]);
    assert_eq!(formula["follows_from"], 3);
    assert_eq!(
        formula["proof"],
        "Start from the name \"a(n) = n^2\". Then the g.f. of a(n) is rational; in lowest terms it is \
         x*(1 + x)/(1 - 3*x + 3*x^2 - x^3). Multiplied by x^n and summed over n >= 2, both sides of the conjecture \
         give x^2*(4 - 3*x + x^2)/(1 - 3*x + 3*x^2 - x^3). So the conjecture holds for all n >= 2."
    );
}

#[test]
fn a_conjecture_that_is_false_at_first_is_proved_from_where_it_holds() {
    let lines = "%N A900001 a(n) = n^2.\n%F A900001 Conjecture: a(n) = n^2 + binomial(1, n).";
    let proof = last_formula(lines, &[])["proof"].to_string();
    assert!(proof.contains("holds for all n >= 2. It needs that range"), "{proof}");
}

#[test]
fn a_cited_entry_serves_only_by_a_fact_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("entries.txt");
    let with_cited = |line: &str| {
        let cited = format!("%S A900002 1,3,6,10,15,21,28,36,45,55\n%O A900002 1,2\n%F A900002 {line}\n");
        std::fs::write(&path, cited).unwrap();
        let lines = "%N A900001 a(n) = n^2.\n%F A900001 Conjecture: a(n) = A900002(n) + A900002(n-1).";
        last_formula(lines, &["--oeis", path.to_str().unwrap()])
    };
    let proof = with_cited("a(n) = n*(n+1)/2.")["proof"].as_str().unwrap().to_owned();
    assert!(proof.starts_with("The entry A900002 has the formula \"a(n) = n*(n+1)/2\"."), "{proof}");
    for line in ["Empirical: a(n) = n*(n+1)/2.", "See the paper."] {
        let formula = with_cited(line);
        assert_eq!(
            (&formula["verdict"], &formula["follows_from"]),
            (&"agrees".into(), &Value::Null),
            "{line}"
        );
    }
}
