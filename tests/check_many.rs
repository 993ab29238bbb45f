//! `mtoh check` on several files, on folders and on A-numbers, and against a b-file.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{Run, command, mtoh_with_input, run};

/// The powers of `base`, with `formula` on line 3.
fn entry(id: &str, base: u64, formula: &str) -> String {
    let terms: Vec<_> = (0..8).map(|n| u128::from(base).pow(n).to_string()).collect();
    format!("%I {id}\n%S {id} {}\n%F {id} {formula}\n%O {id} 0,2\n", terms.join(","))
}

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn check(folder: &TempDir, args: &[&str]) -> Run {
    run(command(&[&["check"], args].concat()).current_dir(folder).env_remove("MTOH_OEIS"), b"")
}

fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

fn clone() -> TempDir {
    let wrong = entry("A900009", 2, "a(n) = 9^n.");
    folder(&[
        ("oeis/seq/A901/A901000.seq", &entry("A901000", 3, "a(n) = 4^n.")),
        ("oeis/seq/A900/A900002.seq", "%I A900002\n%N A900002 No terms yet.\n"),
        ("oeis/seq/A900/A900001.seq", &entry("A900001", 2, "a(n) = 2^n.")),
        ("oeis/files/A900/b900001.txt", "0 1\n1 2\n3 8\n"),
        ("oeis/files/A900/a900001.txt", "1 5\n9 5\n"),
        ("oeis/files/A901/b901000.txt", "version https://git-lfs.github.com/spec/v1\nsize 12\n"),
        ("oeis/.git/packed", &wrong),
        ("oeis/README.md", &wrong),
        ("oeis/LICENSE", "Terms of use\n"),
    ])
}

#[test]
fn a_folder_is_checked_in_order_and_a_bad_entry_stops_nothing() {
    let report = check(&clone(), &["oeis", "--format", "json"]).exits(1);
    let (text, report) = (&report.stdout, report.json());
    assert_eq!(*text, format!("{report:#}\n"));
    assert_eq!(column(&report["findings"], "kind"), json!(["index", "unreadable", "formula"]));
    assert_eq!(column(&report["findings"], "entry"), json!([null, "A900002", "A901000"]));
    assert_eq!(column(&report["formulas"], "verdict"), json!(["agrees", "fails"]));
    assert_eq!(column(&report["bfiles"], "terms"), json!([3]));
    let counts =
        ["entries", "bfiles", "unchecked", "skipped", "findings"].map(|name| &report["summary"][name]);
    assert_eq!(counts, [2, 1, 1, 4, 2]);
}

#[test]
fn text_lists_what_calls_for_an_edit_or_else_everything() {
    let folder = clone();
    let text = check(&folder, &["oeis/seq"]).exits(1).stdout;
    assert!(text.contains("FAILS") && text.contains("NOT CHECKED") && !text.contains("2^n"), "{text}");
    assert!(text.contains("Checked: 2 entries\n"), "{text}");
    assert!(check(&folder, &["oeis/seq", "--all"]).exits(1).stdout.contains("a(n) = 2^n"));
}

#[test]
fn what_cannot_be_opened_is_exit_code_2_after_the_rest() {
    let folder = clone();
    for missing in ["none.seq", "A900404"] {
        let run =
            check(&folder, &[missing, "A900001", "--oeis", "oeis/seq/A900", "--format", "json"]).exits(2);
        assert_eq!(column(&run.json()["findings"], "file"), json!([missing]));
        assert_eq!(column(&run.json()["formulas"], "entry"), json!(["A900001"]));
    }
    assert!(check(&folder, &["A901000", "--oeis", "oeis/seq/A901"]).exits(1).stdout.contains("FAILS"));
    check(&folder, &["A901000"]).refuses(&["A901000"]);
    check(&folder, &["oeis/files/A901"]).refuses(&["no entry"]);
}

#[test]
fn a_damaged_file_is_reported_after_the_entries_that_it_still_gives() {
    let json = r#"[{"number": 900001, "data": "1,2,4", "offset": "0,2"}, {"number": 9000"#;
    let folder =
        folder(&[("cut.json", json), ("empty.seq", ""), ("whole.seq", &entry("A900003", 3, "a(n) = 3^n."))]);
    let report = check(&folder, &[".", "--format", "json"]).exits(1).json();
    assert_eq!(column(&report["findings"], "file"), json!(["./cut.json", "./empty.seq"]));
    assert_eq!((&report["summary"]["entries"], &report["summary"]["unchecked"]), (&json!(2), &json!(2)));
}

#[test]
fn the_result_never_replaces_a_file_that_is_checked() {
    let (folder, name) = (clone(), "oeis/seq/A901/A901000.seq");
    check(&folder, &["oeis", "-o", name]).refuses(&["would replace"]);
    check(&folder, &["oeis/LICENSE", name, "-o", name]).refuses(&["would replace"]);
    assert!(fs::read_to_string(folder.path().join(name)).unwrap().starts_with("%I"));
    // An earlier result is no input.
    for name in ["oeis/audit.html", "oeis/audit.json", "oeis/audit.txt"].repeat(2) {
        check(&folder, &["oeis", "-o", name]).exits(1);
    }
}

#[test]
fn a_long_stream_comes_out_in_order_on_any_number_of_threads() {
    let comment = format!("%C {}\n", "word ".repeat(1500));
    let ids: Vec<_> = (0..2500).map(|at| format!("A9{at:05}")).collect();
    let text: String = (2..).zip(&ids).map(|(base, id)| entry(id, base, "a(n) = 2^n.") + &comment).collect();
    assert!(text.len() > 16 << 20);
    let on = |threads| {
        run(command(&["check", "-", "--format", "json"]).env("RAYON_NUM_THREADS", threads), text.as_bytes())
    };
    let (one, several) = (on("1").exits(1), on("5").exits(1));
    assert_eq!(column(&one.json()["formulas"], "entry"), json!(ids));
    assert!(one.stdout == several.stdout);
}

#[test]
fn the_summary_counts_lines_that_are_fully_understood() {
    let lines = "From _Ada Byron_, Dec 10 2015: (Start)\n%F a(n) = 2^n. G.f.: 1/(1-3*x).\n\
                 %F a(n) = 2^n. The area = the volume.\n%F Some words.\n%F (End)";
    let linked =
        entry("A900002", 3, "a(n) = 3^n.") + "%H Index entries for linear recurrences, signature (3).\n";
    let report =
        mtoh_with_input(&["check", "-", "--format", "json"], entry("A900001", 2, lines) + &linked).json();
    assert_eq!(report["summary"]["coverage"], json!({ "lines": 4, "understood": 2 }));
    assert_eq!(report["summary"]["coverage_with_signature"], json!({ "lines": 1, "understood": 1 }));
    for field in ["correction", "follows_from", "proof"] {
        assert_eq!(report["formulas"][0].get(field), Some(&Value::Null));
    }
}

#[test]
fn terms_are_compared_with_a_bfile() {
    let powers = |indices: std::ops::Range<u32>, shift| {
        indices.map(|n| format!("{} {}\r\n", n + shift, 1 << n)).collect::<String>()
    };
    let folder = folder(&[
        ("entry.seq", &entry("A900001", 2, "a(n) = 2^n.")),
        ("long.txt", &format!("# Powers\n{}", powers(0..20, 0))),
        ("short.txt", &powers(0..5, 0).replace('\r', "")),
        ("shifted.txt", &powers(0..20, 1)),
        ("wrong.txt", &powers(0..20, 0).replace("3 8\r", "3 9\r")),
        ("gap.txt", "0 1\n1 2\n3 8\n"),
        ("rule.txt", "a(n) = 2*a(n-1)\na(0) = 1\n"),
    ]);
    for file in ["entry.seq", "short.txt"] {
        let against = |other| check(&folder, &[file, "--against", other]);
        assert!(!against("long.txt").exits(0).stdout.contains("warning"));
        against("rule.txt").exits(0);
        assert!(against("shifted.txt").exits(1).stdout.contains("wrong offset"));
        assert!(against("wrong.txt").exits(1).stdout.contains("a(3) is 9, not 8"));
        against("gap.txt").refuses(&["gap.txt, line 3", "index 2 is missing"]);
    }
    assert!(
        check(&folder, &["entry.seq", "--against", "short.txt"]).exits(0).stdout.contains("ends at index 4")
    );
}
