//! Where results go: files and pipes.

use crate::support::{command, run};

#[test]
fn a_result_never_replaces_its_input() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("b.txt"), "0 1\n").unwrap();
    let path = folder.path().join("in.txt");
    for (line, text) in [
        ("guess in.txt", "1 2 4 8 16 32"),
        ("guess --batch in.txt", "A000079 ,1,2,4,8,16,32,"),
        ("bfile in.txt --to 3", "a(n) = 2^n"),
        ("report in.txt", "a(n) = 2^n"),
        ("prove in.txt", "S606(n) >= 0"),
        ("replay in.txt --colouring NNN --disks 1", "S D"),
        ("check in.txt", "0 1"),
        ("check b.txt --fix --against in.txt", "a(n) = 2^n"),
    ] {
        std::fs::write(&path, text).unwrap();
        let args: Vec<&str> = line.split(' ').chain(["-o", "./in.txt"]).collect();
        run(command(&args).current_dir(&folder), b"").refuses(&["would replace"]);
        assert_eq!(std::fs::read_to_string(&path).unwrap(), text, "{line}");
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_answer() {
    for (args, code) in
        [(&["table"][..], 0), (&["prove", "S606(n) = S636(n)"], 1), (&["guess", "2 3 5 7 11"], 1)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ended = command(args).stdout(writer).output().unwrap();
        assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(code), &b""[..]), "{args:?}");
    }
}
