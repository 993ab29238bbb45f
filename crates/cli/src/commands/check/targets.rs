//! What the operands of `check` stand for: files, the files in folders, and entries of the local OEIS.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use mtoh_engine::{Content, Error, Input, Subject};
use walkdir::{DirEntry, WalkDir};

use crate::failure::Failure;
use crate::{input, local_oeis, opened};

/// Something to check. A file is opened only when its turn comes.
pub enum Target {
    Ready(String, Subject<'static>),
    /// A file that the user named.
    Named(PathBuf),
    /// A file in a folder, which may hold something else.
    Found(PathBuf),
}

/// The targets in the order of the operands, and within a folder in the order of names. Of a single
/// operand, a fault is a failure at once. `output` is recorded as opened if it is among them.
pub fn list(operands: &[String], output: Option<&Path>) -> Result<Vec<Target>, Failure> {
    let mut targets = Vec::new();
    for operand in operands {
        let path = Path::new(operand);
        let id = mtoh_oeis::a_number(operand).filter(|_| !path.is_file());
        if path.is_dir() && operand != "-" {
            targets.extend(in_folder(path));
        } else if let Some(id) = id {
            let subject = match local_oeis::entry(&id) {
                Ok(entry) => Subject::Entry(entry),
                Err(failure) if operands.len() == 1 => return Err(failure),
                Err(failure) => {
                    failure.report();
                    Subject::Unopened(Error::Read(io::Error::other("no local OEIS gives this entry")))
                }
            };
            targets.push(Target::Ready(id, subject));
        } else if operand == "-" || operands.len() == 1 {
            targets.push(Target::Ready(input::origin(operand).into(), Subject::File(input::open(operand)?)));
        } else {
            opened::record(path);
            targets.push(Target::Named(path.into()));
        }
    }
    let name_of_output = output.and_then(|path| path.canonicalize().ok());
    for target in &targets {
        if let (Target::Found(path), Some(output)) = (target, &name_of_output)
            && path.file_name() == output.file_name()
            && Target::Found(path.clone()).open().is_some()
        {
            opened::record(path);
        }
    }
    Ok(targets)
}

fn in_folder(folder: &Path) -> impl Iterator<Item = Target> {
    let is_shown =
        |file: &DirEntry| file.depth() == 0 || !file.file_name().as_encoded_bytes().starts_with(b".");
    let files =
        WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_shown);
    files.filter_map(|file| match file {
        Ok(file) => file.file_type().is_file().then(|| Target::Found(file.into_path())),
        // A link back to a folder above adds no file.
        Err(error) => {
            let name = error.path().unwrap_or(folder).display().to_string();
            Some(Target::Ready(name, Subject::Unopened(Error::Read(error.into_io_error()?))))
        }
    })
}

impl Target {
    /// Its name and its content, unless it is a file in a folder that holds neither entries nor a b-file.
    pub fn open(self) -> Option<(String, Subject<'static>)> {
        let open = |path: &Path| File::open(path).map(|file| Input::new(file, None)).map_err(Error::Read);
        let (path, subject) = match self {
            Target::Ready(name, subject) => return Some((name, subject)),
            Target::Found(path) if is_beside_the_data(&path) => return None,
            Target::Found(path) => {
                let is_seq = path.extension().is_some_and(|end| end == "seq");
                let subject = match open(&path).and_then(|mut file| Ok((Content::of(&mut file)?, file))) {
                    Ok((Content::Placeholder, _)) => return None,
                    Ok((Content::Other, file)) if is_seq => Subject::Entries(file),
                    Ok((Content::Other, _)) if !is_named_as_bfile(&path) => return None,
                    Ok((_, file)) => Subject::File(file),
                    Err(error) => Subject::Unopened(error),
                };
                (path, subject)
            }
            Target::Named(path) => {
                let subject = open(&path).map_or_else(Subject::Unopened, Subject::File);
                (path, subject)
            }
        };
        Some((path.display().to_string(), subject))
    }
}

/// As `b000045.txt` is.
pub fn is_named_as_bfile(path: &Path) -> bool {
    after_number(path, 'b').is_some_and(|rest| [".txt", ".txt.gz"].contains(&rest))
}

/// A README may quote an entry, and the OEIS's attachments under `files` have no fixed format.
fn is_beside_the_data(path: &Path) -> bool {
    let is_attachment = after_number(path, 'a').is_some() && path.iter().any(|folder| folder == "files");
    is_attachment || path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("readme"))
}

/// The rest of a file's name, if it starts with `letter` and the digits of an A-number.
fn after_number(path: &Path, letter: char) -> Option<&str> {
    let name = path.file_name()?.to_str()?.strip_prefix(letter)?;
    let rest = name.trim_start_matches(|c: char| c.is_ascii_digit());
    (name.len() - rest.len() >= 6).then_some(rest)
}
