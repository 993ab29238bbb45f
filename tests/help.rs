//! Help, completions and man pages.

use crate::support::{mtoh, root};

fn commands() -> Vec<String> {
    let help = mtoh(&["--help"]).exits(0).stdout;
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names =
        listed.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    names.filter(|name| *name != "help").map(String::from).collect()
}

#[test]
fn every_command_has_examples_a_man_page_completions_and_a_line_in_the_docs() {
    let folder = tempfile::tempdir().unwrap();
    mtoh(&["man", "--all", folder.path().to_str().unwrap()]).exits(0);
    let scripts = ["bash", "zsh", "fish"].map(|shell| mtoh(&["completions", shell]).exits(0).stdout);
    let docs = std::fs::read_to_string(root().join("docs/commands.md")).unwrap();
    assert!(commands().contains(&"converge".into()));
    for command in commands() {
        assert!(mtoh(&[&command, "--help"]).exits(0).stdout.contains("Example"), "{command}");
        let page = std::fs::read_to_string(folder.path().join(format!("mtoh-{command}.1"))).unwrap();
        assert!(page.contains(".SH SYNOPSIS"), "{command}");
        assert!(scripts.iter().all(|script| script.contains(&command)), "{command}");
        assert!(docs.contains(&format!("`{command}")), "{command}");
    }
}

#[test]
fn slips_in_the_command_line_are_explained() {
    mtoh(&["tabel"]).refuses(&["table"]);
    mtoh(&["man", "nothing"]).refuses(&["no command `nothing`"]);
    mtoh(&["terms", "S606", "--to", "1.5"]).refuses(&["--to", "whole number"]);
    mtoh(&["terms", "S606", "-o", "/no/such/folder/terms.txt"])
        .refuses(&["cannot write /no/such/folder/terms.txt"]);
}
