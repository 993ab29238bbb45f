//! Finding entries in a local OEIS.

use std::fs;
use std::io::Write;
use std::ops::ControlFlow;

use flate2::Compression;
use flate2::write::GzEncoder;
use mtoh_oeis::entry::{BadEntry, Entry};
use mtoh_oeis::{LocalOeis, LookUpError};
use tempfile::TempDir;

/// An entry of three lines, whose first term is `first`.
fn entry(id: &str, first: u32) -> Vec<u8> {
    format!("%I {id}\n%S {id} {first},2,3\n%O {id} 0,2\n").into()
}

fn gzip(text: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text).unwrap();
    encoder.finish().unwrap()
}

fn folder(files: &[(&str, Vec<u8>)]) -> TempDir {
    let top = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = top.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    top
}

fn first_term(oeis: &LocalOeis, id: &str) -> Option<String> {
    oeis.find(id).ok().map(|entry| entry.terms()[0].to_string())
}

#[test]
fn a_clone_is_looked_into_and_not_walked() {
    let top = folder(&[
        ("seq/A123/A123456.seq", entry("A123456", 7)),
        ("seq/A000/A000001.seq", entry("A000002", 8)),
        ("files/A000/a000003.txt", entry("A000003", 9)),
    ]);
    for oeis in [top.path().to_owned(), top.path().join("seq")].map(LocalOeis::new) {
        assert_eq!(first_term(&oeis, "a123456").unwrap(), "7");
        for id in ["A000001", "A000002", "A000003", "A999999", "../A123"] {
            assert!(matches!(oeis.find(id), Err(LookUpError::Missing)), "{id}");
        }
    }
}

#[test]
fn a_folder_may_hold_entries_under_any_names_among_other_files() {
    let utf16 = String::from_utf8(entry("A000004", 4)).unwrap().replace('\n', "\r\n");
    let top = folder(&[
        ("one", entry("A000001", 1)),
        ("A000/deep/two.gz", gzip(&[entry("A000002", 2), entry("A000003", 3)].concat())),
        ("A000009.seq", utf16.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("A000005.txt", b"%S 5,6,7\n%O 0,1\n".into()),
        ("b000001.txt", b"0 9\n1 9\n".into()),
        ("picture.png", (0..=255).cycle().take(100_000).collect()),
    ]);
    #[cfg(unix)]
    std::os::unix::fs::symlink(top.path(), top.path().join("A000/loop")).unwrap();
    let oeis = LocalOeis::new(top.path());
    for number in 1..=5 {
        assert_eq!(first_term(&oeis, &format!("A00000{number}")), Some(number.to_string()));
    }
    assert!(matches!(oeis.find("A000009"), Err(LookUpError::Missing)));
}

#[test]
fn the_fuller_of_two_copies_wins_in_either_order() {
    let (short, full) = (entry("A000001", 1), [entry("A000001", 2), b"%N A000001 Name.\n".into()].concat());
    for [first, second] in [[short.clone(), full.clone()], [full, short]] {
        for top in
            [folder(&[("both", [&first[..], &second].concat())]), folder(&[("a", first), ("b", second)])]
        {
            assert_eq!(first_term(&LocalOeis::new(top.path()), "A000001").unwrap(), "2");
        }
    }
}

#[test]
fn lines_are_numbered_as_in_the_file_and_a_bad_entry_spoils_no_other() {
    let text =
        [b"# Heading\n".into(), entry("A000001", 1), b"\n%S A000002 1,x\n".into(), entry("A000003", 3)]
            .concat();
    let top = folder(&[("all", text)]);
    let oeis = LocalOeis::new(top.path().join("all"));
    assert_eq!(oeis.find("A000001").unwrap().line(3), Some("1,2,3"));
    assert_eq!(oeis.find("A000003").unwrap().line(8), Some("3,2,3"));
    assert!(matches!(oeis.find("A000002"), Err(LookUpError::Entry(_, fault)) if fault.line == Some(6)));
}

#[test]
fn a_file_that_breaks_off_is_named_for_the_entries_that_it_lacks() {
    let text: Vec<u8> = (1..=20_000).flat_map(|number| entry(&format!("A{number:06}"), number)).collect();
    let packed = gzip(&text);
    let top = folder(&[("cut.gz", packed[..packed.len() / 2].into())]);
    let oeis = LocalOeis::new(top.path());
    assert_eq!(first_term(&oeis, "A000100").unwrap(), "100");
    assert!(matches!(oeis.find("A020000"), Err(LookUpError::File(path, _)) if path.ends_with("cut.gz")));
}

#[test]
fn json_gives_the_same_entries_as_when_it_is_read_alone() {
    let json = r#"[
        {"number": 1, "id": "M0001", "data": "1,2,3", "offset": "4,2",
         "formula": ["A000002(n) = a(n).", "a(n) = n - 3."]},
        {"number": 2, "data": "1,x", "offset": "0,1"},
        {"number": 3, "data": "3,-4", "offset": "-1,1"}
    ]"#;
    let top = folder(&[("saved", gzip(json.as_bytes()))]);
    let (oeis, mut count) = (LocalOeis::new(top.path()), 0);
    let compare = |read| {
        match read {
            Ok::<Entry, BadEntry>(alone) => {
                let found = oeis.find(alone.id().unwrap()).unwrap();
                assert_eq!((found.terms(), found.check(None)), (alone.terms(), alone.check(None)));
            }
            Err(bad) => assert!(
                matches!(oeis.find("A000002"), Err(LookUpError::Entry(_, fault)) if fault == bad.error)
            ),
        }
        count += 1;
        ControlFlow::Continue(())
    };
    Entry::for_each(json.as_bytes(), compare).unwrap();
    assert_eq!(count, 3);
}
