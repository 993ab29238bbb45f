//! Help, completions and man pages.

use crate::support::{mtoh, root};

/// Every command, by the man pages that are written for them.
fn commands(folder: &std::path::Path) -> Vec<String> {
    let pages =
        std::fs::read_dir(folder).unwrap().map(|page| page.unwrap().file_name().into_string().unwrap());
    pages.filter_map(|page| Some(page.strip_prefix("mtoh-")?.strip_suffix(".1")?.to_owned())).collect()
}

#[test]
fn the_help_groups_the_commands_and_leads_with_the_three_main_jobs() {
    let help = mtoh(&["--help"]).exits(0).stdout;
    let mut first_group = help.lines().skip_while(|line| *line != "The paper:").skip(1);
    for command in ["table", "bfile", "converge"] {
        assert_eq!(first_group.next().unwrap().split_whitespace().next(), Some(command));
    }
    assert!(help.contains("\nThe puzzle:\n") && !help.contains('\x1b'));
}

#[test]
fn every_command_has_examples_a_man_page_completions_and_a_line_in_the_docs() {
    let folder = tempfile::tempdir().unwrap();
    mtoh(&["man", "--all", folder.path().to_str().unwrap()]).exits(0);
    let scripts = ["bash", "zsh", "fish"].map(|shell| mtoh(&["completions", shell]).exits(0).stdout);
    let docs = std::fs::read_to_string(root().join("docs/commands.md")).unwrap();
    let (commands, help) = (commands(folder.path()), mtoh(&["--help"]).exits(0).stdout);
    assert!(commands.contains(&"converge".into()));
    for command in commands {
        let listed = help.lines().find(|line| line.starts_with(&format!("  {command} ")));
        assert!(listed.is_some_and(|line| line.len() <= 80), "{command}");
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
