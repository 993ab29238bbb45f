//! What the command line takes beyond clap's defaults.

use crate::support::{mtoh, strings};

#[test]
fn operands_may_start_with_a_minus_sign_and_flags_may_follow_them() {
    for line in [
        "guess -1, 2, -4, 8, -16, 32 --offset -3 --format json",
        "guess --offset -3 -1/2 1 -2/1 4 --format=json -8 16",
        "GUESS --offset -3 --format json 1, -2, 4, -- -8, 16, -32",
    ] {
        let found = mtoh(&line.split(' ').collect::<Vec<_>>()).exits(0).json();
        assert_eq!((strings(&found["signature"]), &found["offset"]), (vec!["-2"], &(-3).into()), "{line}");
    }
    let plot = mtoh(&["plot", "terms", "S606", "-x/(1-x)", "--title", "-1 or more"]).exits(0).stdout;
    assert!(plot.starts_with("-1 or more") && plot.contains("-x/(1-x)"), "{plot}");
}

#[test]
fn slips_are_still_named() {
    mtoh(&["guess", "-1,", "-2,", "--spar", "3"]).refuses(&["--spar"]);
    mtoh(&["guess", "-1,", "-2,", "--spare"]).refuses(&["a value is required for '--spare"]);
    mtoh(&["plot", "terms", "-q"]).refuses(&["unexpected argument '-q'"]);
    mtoh(&["guess", "my-terms"]).refuses(&["no file `my-terms`"]);
}

#[test]
fn the_name_of_the_file_chooses_the_format_unless_one_is_given() {
    let folder = tempfile::tempdir().unwrap();
    for (line, name, format) in [
        ("table 5", "a.CSV", "csv"),
        ("table 5", "a.tex", "latex"),
        ("list", "a.md", "markdown"),
        ("solve NNN --disks 2", "a.html", "html"),
        ("analyze -x/(1-x)", "a.py", "python"),
        ("limits", "a.json", "json"),
        ("analyze S606", "a.csv", "text"),
        ("table 5", "a.txt", "text"),
    ] {
        let path = folder.path().join(name);
        let run =
            |more: &[&str]| mtoh(&[&line.split(' ').collect::<Vec<_>>(), more].concat()).exits(0).stdout;
        run(&["-o", path.to_str().unwrap()]);
        assert_eq!(std::fs::read_to_string(&path).unwrap(), run(&["--format", format]), "{line} {name}");
        run(&["-o", path.to_str().unwrap(), "--format", "text"]);
        assert_eq!(std::fs::read_to_string(&path).unwrap(), run(&[]), "{line} {name}");
    }
    mtoh(&["report", "-o", folder.path().join("a.pdf").to_str().unwrap()]).refuses(&["HTML"]);
}
