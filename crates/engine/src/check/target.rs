//! The files to check, and which of those in a folder count.

use std::fs::File;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::{Content, Subject};
use crate::{Error, Input};

/// Something to check. A file is opened only when its turn comes.
pub enum Target {
    /// What is open already, with its name.
    Ready(String, Subject<'static>),
    /// A file that the user named.
    Named(PathBuf),
    /// A file in a folder, which may hold something else.
    Found(PathBuf),
}

impl Target {
    /// The files in `folder` and below it, in the order of their names, without the hidden ones.
    pub fn in_folder(folder: &Path) -> impl Iterator<Item = Target> {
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
