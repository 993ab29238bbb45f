//! A-numbers with a local OEIS.

use std::fs;

use serde_json::json;
use tempfile::TempDir;

use crate::support::{Run, command, run, strings};

const ENTRIES: [(&str, &str); 11] = [
    ("A000045", "S 0,1,1,2,3,5,8,13,21,34\nN a(n) = a(n-1) + a(n-2).\nO 0,4"),
    ("A000032", "S 2,1,3,4,7,11,18,29,47\nN Lucas.\nF G.f.: (2-x)/(1-x-x^2).\nO 0,1"),
    ("A001654", "S 0,1,2,6,15,40,104,273\nN a(n) = A000045(n)*A000045(n+1).\nO 0,3"),
    ("A000108", "S 1,1,2,5,14,42,132,429,1430,4862\nN a(n) = binomial(2*n,n)/(n+1).\nO 0,3"),
    ("A000040", "S 2,3,5,7,11,13,17,19,23,29,31,37\nN Primes.\nO 1,1"),
    ("A900001", "S 8,16,32,64,128,256,512\nN Some count.\nF Conjecture: a(n) = 2^n.\nO 3,1"),
    ("A900002", "S 9,16,25,36,49,64,81\nN a(n) = n^2.\nO 3,1"),
    ("A900003", "S 1,2,3,4,5,6,7,8,9\nN a(n) = n.\nK nonn,fini,full\nO 1,2"),
    ("A900004", "S 1,2,x\nO 1,2"),
    ("A900005", "S 10,17,26,37,50,65,82\nN a(n) = A900002(n) + 1.\nO 3,1"),
    ("A000244", "S 1,2,4,8,16,32\nN a(n) = 2^n.\nO 0,2"),
];

/// A folder that has `ENTRIES` as a clone has them.
struct Oeis(TempDir);

impl Oeis {
    fn new() -> Self {
        let top = tempfile::tempdir().unwrap();
        for (id, lines) in ENTRIES {
            let folder = top.path().join("seq").join(&id[..4]);
            let text: String =
                lines.lines().map(|line| format!("%{} {id}{}\n", &line[..1], &line[1..])).collect();
            fs::create_dir_all(&folder).unwrap();
            fs::write(folder.join(format!("{id}.seq")), format!("%I {id}\n{text}")).unwrap();
        }
        Self(top)
    }

    fn mtoh(&self, args: &[&str]) -> Run {
        run(command(args).env("MTOH_OEIS", self.0.path()).current_dir(&self.0), b"")
    }

    fn prove(&self, claim: &str) -> serde_json::Value {
        self.mtoh(&["prove", claim, "--format", "json"]).json()
    }
}

#[test]
fn an_a_number_is_its_entrys_definition_and_the_line_is_named() {
    let oeis = Oeis::new();
    let run = oeis.mtoh(&["term", "a000045", "90"]).exits(0);
    assert_eq!(run.stdout, "2880067194370816120\n");
    assert!(run.stderr.contains("A000045 is defined by line 3, its name"), "{run:?}");
    assert_eq!(oeis.mtoh(&["term", "A000108", "20"]).stdout, "6564120420\n");

    let run = oeis.mtoh(&["term", "A900005", "20"]);
    assert_eq!(run.stdout, "401\n");
    assert!(
        run.stderr.contains("A900005 is defined") && run.stderr.contains("A900002 is defined"),
        "{run:?}"
    );
}

#[test]
fn a_bfile_has_the_entrys_name_and_offset() {
    let oeis = Oeis::new();
    oeis.mtoh(&["bfile", "A900002", "--to", "5", "-o", "."]).exits(0);
    assert_eq!(fs::read_to_string(oeis.0.path().join("b900002.txt")).unwrap(), "3 9\n4 16\n5 25\n");
    oeis.mtoh(&["check", "b900002.txt", "--against", "A900002"]).exits(0);
    oeis.mtoh(&["check", "b900002.txt", "--against", "A000045"]).exits(1);
}

#[test]
fn neither_a_conjecture_nor_a_finite_entry_gives_more_than_the_listed_terms() {
    let oeis = Oeis::new();
    oeis.mtoh(&["terms", "A900001"]).refuses(&["no definition", "mtoh guess A900001"]);
    oeis.mtoh(&["terms", "A900003"]).refuses(&["finite"]);
    oeis.mtoh(&["term", "A900001(n)", "10"]).refuses(&["A900001(10)", "up to n = 9"]);
    assert_eq!(oeis.mtoh(&["terms", "A900003(n)"]).stdout, "1, 2, 3, 4, 5, 6, 7, 8, 9\n");
}

#[test]
fn guess_takes_the_listed_terms_at_their_offset() {
    let oeis = Oeis::new();
    let run = oeis.mtoh(&["guess", "A900001", "--format", "definition"]).exits(0);
    assert!(run.stdout.contains("a(3) = 8") && run.stderr.contains("the 7 that A900001 lists"), "{run:?}");
    let rule = oeis.mtoh(&["guess", "A000108", "--holonomic", "--format", "json"]).json();
    assert_eq!(rule["recurrence"]["polynomials"], json!([["1", "1"], ["2", "-4"]]));
    let residues = oeis.mtoh(&["guess", "A000045", "--mod", "7", "--format", "json"]).json();
    assert_eq!(strings(&residues["signature"]), ["1", "1"]);
}

#[test]
fn formulas_use_entries_at_their_offsets_and_keep_their_class() {
    let oeis = Oeis::new();
    let mixed = "a(n) = A000045(n)^2 + A000040(n)";
    assert_eq!(
        oeis.mtoh(&["terms", mixed, "--to", "12"]).stdout,
        "3, 4, 9, 16, 36, 77, 186, 460, 1179, 3054, 7952, 20773\n"
    );
    oeis.mtoh(&["terms", mixed, "--to", "13"]).refuses(&["A000040(13) is not known"]);
    for (text, class) in [
        ("A000045(2*n) + A900002(n)", "linear"),
        ("b(n) = b(n-1) + A000108(n); b(0) = 1", "holonomic"),
        ("A900001(n)", "computable"),
    ] {
        assert_eq!(oeis.mtoh(&["analyze", text, "--format", "json"]).json()["class"], class, "{text}");
    }
}

#[test]
fn claims_are_proved_from_definitions() {
    let oeis = Oeis::new();
    let doubling = oeis.prove("A000045(2*n) = A000045(n)*A000032(n)");
    assert_eq!(doubling["verdict"], "proved");
    assert_eq!(doubling["entries"], json!([{"id": "A000045", "line": 3}, {"id": "A000032", "line": 4}]));
    assert_eq!(oeis.prove("A000108(n+1)*(n+2) = (4*n+2)*A000108(n)")["verdict"], "proved");
    assert_eq!(oeis.prove("A000045(n) < 1000")["counterexample"]["n"], 17);
    assert_eq!(oeis.prove("A900002(n) > 8")["ranges"][0]["from"], 3);
    oeis.mtoh(&["prove", "b(n) = Sum_{k=0..n} A000045(k)^2", "--with", "A001654"]).exits(0);
    oeis.mtoh(&["prove", "a(n) = A000045(n+2) - 1", "--with", "Sum_{k=0..n} A000045(k)"]).exits(0);
}

#[test]
fn listed_terms_refute_and_never_prove() {
    let oeis = Oeis::new();
    assert_eq!(oeis.prove("A000040(n) < 3*n")["counterexample"]["n"], 12);
    for (claim, tested_to) in
        [("A900001(n) = 2^n", 9), ("A900001(n) = 2^n for n = 3..6", 6), ("A000040(n)^2 >= 0", 12)]
    {
        let answer = oeis.prove(claim);
        assert_eq!(
            (&answer["verdict"], &answer["tested_to"]),
            (&json!("undecided"), &json!(tested_to)),
            "{claim}"
        );
    }
    oeis.mtoh(&["prove", "a(n) = 2^n", "--with", "A900001(n)"]).exits(3);
}

#[test]
fn the_catalogue_and_a_texts_own_rules_win_over_the_local_oeis() {
    let oeis = Oeis::new();
    for (text, terms) in [
        ("A000244", "1, 3, 9\n"),
        ("A000045(n) = 5*A000045(n-1); A000045(0) = 1", "1, 5, 25\n"),
        ("2*A000045(n) = 8*A000045(n-1); A000045(0) = 1", "1, 4, 16\n"),
    ] {
        assert_eq!(oeis.mtoh(&["terms", text, "--to", "2"]).stdout, terms);
    }
}

#[test]
fn an_entry_that_cannot_be_had_is_explained() {
    let oeis = Oeis::new();
    for (name, text) in
        [("terms", "#"), ("terms", "#(n) + 1"), ("guess", "#"), ("guess", "#(2*n)"), ("prove", "#(n) > 0")]
    {
        let [missing, faulty] = ["A999999", "A900004"].map(|id| text.replace('#', id));
        oeis.mtoh(&[name, &missing]).refuses(&["A999999 is not in the local OEIS", "docs/local-oeis.md"]);
        oeis.mtoh(&[name, &faulty]).refuses(&["A900004.seq, line 2", "`x`"]);
        run(command(&[name, &missing]).env("MTOH_OEIS", ""), b"").refuses(&["--oeis", "docs/local-oeis.md"]);
    }
}

#[test]
fn a_stale_variable_stops_only_what_needs_an_entry() {
    let stale = |args: &[&str]| run(command(args).env("MTOH_OEIS", "no-such-folder"), b"");
    assert_eq!(stale(&["term", "S606", "7"]).exits(0).stderr, "");
    stale(&["term", "A000045", "7"]).refuses(&["cannot read no-such-folder"]);
    stale(&["term", "A000045", "7", "--oeis", Oeis::new().0.path().to_str().unwrap()]).exits(0);
    stale(&["term", "S606", "7", "--oeis", "nor-this"]).refuses(&["nor-this"]);
}

#[test]
fn a_result_does_not_replace_a_file_of_entries() {
    let oeis = Oeis::new();
    fs::write(oeis.0.path().join("draft"), "%S A900009 1,2\n").unwrap();
    for file in ["seq/A000/A000045.seq", "draft"] {
        oeis.mtoh(&["terms", "A000045", "-o", file]).exits(2);
        assert!(fs::read_to_string(oeis.0.path().join(file)).unwrap().starts_with('%'));
    }
    for _ in 0..2 {
        oeis.mtoh(&["terms", "A000045", "-o", "terms.txt"]).exits(0);
    }
}
