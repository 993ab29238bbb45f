//! Where the copies of each entry are.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::SpooledTempFile;

use super::LookUpError;
use super::pieces::{Lines, for_each_piece};
use crate::a_number;
use crate::entry::Entry;

/// With more text than this, the entries wait in a temporary file.
const HELD_BYTES: usize = 64 << 20;
/// So many files of a folder like `A000` are looked at, to see whether it belongs to a clone.
const SAMPLED_FILES: usize = 4;

pub struct Index {
    /// The folders that are laid out like a clone's `seq`, in which A123456 is `A123/A123456.seq`.
    trees: Vec<PathBuf>,
    /// The other files that have entries.
    files: Vec<PathBuf>,
    places: HashMap<u32, Vec<Place>>,
    /// The entries that were found to be faulty on the way.
    faulty: HashMap<u32, LookUpError>,
    /// The text of their entries, since a compressed file cannot be read from the middle.
    texts: Mutex<SpooledTempFile>,
    /// The first file or folder that could not be read.
    fault: Option<LookUpError>,
}

/// Where one copy of an entry is, in its file and in the texts.
struct Place {
    file: usize,
    lines: Lines,
    start: u64,
    length: usize,
}

impl Index {
    /// Reads all under `root` that is no part of a clone.
    pub fn of(root: &Path) -> Self {
        let texts = Mutex::new(tempfile::spooled_tempfile(HELD_BYTES));
        let mut index = Self {
            trees: Vec::new(),
            files: Vec::new(),
            places: HashMap::new(),
            faulty: HashMap::new(),
            texts,
            fault: None,
        };
        let (mut waiting, mut seen) = (vec![root.to_owned()], HashSet::new());
        while let Some(path) = waiting.pop() {
            let added = match fs::metadata(&path) {
                Ok(found) if found.is_dir() => {
                    index.add_folder(&path, &mut seen).map(|inside| waiting.extend(inside))
                }
                // A pipe may never end, so one is read only if the user named it.
                Ok(found) if found.is_file() || path == root => index.add_file(&path),
                Err(error) if path == root => Err(error),
                _ => Ok(()),
            };
            index.fault = index.fault.or(added.err().map(|error| unreadable(&path, &error)));
        }
        index
    }

    /// What is left to read in `folder`, last first. Links may lead to a folder that has been `seen`.
    fn add_folder(&mut self, folder: &Path, seen: &mut HashSet<PathBuf>) -> io::Result<Vec<PathBuf>> {
        if !seen.insert(folder.canonicalize()?) {
            return Ok(Vec::new());
        }
        let mut inside = listing(folder)?.collect::<io::Result<Vec<_>>>()?;
        if is_tree(folder) {
            self.trees.push(folder.to_owned());
            inside.retain(|path| !is_branch(path));
        }
        // A clone keeps its b-files there.
        if is_tree(&folder.join("seq")) {
            inside.retain(|path| name(path) != "files");
        }
        inside.retain(|path| !name(path).starts_with('.'));
        inside.sort_unstable_by(|a, b| b.cmp(a));
        Ok(inside)
    }

    fn add_file(&mut self, path: &Path) -> io::Result<()> {
        let texts = self.texts.get_mut().unwrap_or_else(PoisonError::into_inner);
        // The web site's internal form has the A-number on none of its lines.
        let named = name(path).split('.').next().and_then(a_number::parse);
        let (file, mut start, mut written) = (self.files.len(), texts.stream_position()?, Ok(()));
        for_each_piece(File::open(path)?, named, |piece| {
            self.files.resize(file + 1, path.to_owned());
            match piece.content {
                Ok((text, lines)) => {
                    written = texts.write_all(text.as_bytes());
                    if written.is_err() {
                        return ControlFlow::Break(());
                    }
                    let place = Place { file, lines, start, length: text.len() };
                    self.places.entry(piece.number).or_insert_with(|| Vec::with_capacity(1)).push(place);
                    start += text.len() as u64;
                }
                Err(error) => {
                    _ = self.faulty.insert(piece.number, LookUpError::Entry(path.to_owned(), error))
                }
            }
            ControlFlow::Continue(())
        })?;
        written
            .map_err(|error| io::Error::other(format!("its entries do not fit in a temporary file: {error}")))
    }

    /// Whether the file at `path` is one that entries come from.
    pub fn draws_on(&self, path: &Path) -> bool {
        let Ok(path) = path.canonicalize() else { return false };
        let tree = path.parent().filter(|branch| is_branch(branch)).and_then(Path::parent);
        let is = |own: &PathBuf, other: &Path| own.canonicalize().is_ok_and(|own| own == other);
        self.files.iter().any(|file| is(file, &path))
            || tree.is_some_and(|tree| self.trees.iter().any(|own| is(own, tree)))
    }

    pub fn fault(&self) -> Option<&LookUpError> {
        self.fault.as_ref()
    }

    /// Each copy of the entry with this number.
    pub fn copies(&self, number: u32) -> impl Iterator<Item = Result<Entry, LookUpError>> {
        let in_trees = self.trees.iter().filter_map(move |tree| {
            let path = tree.join(format!("A{:03}", number / 1000)).join(format!("A{number:06}.seq"));
            match fs::read(&path) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => None,
                bytes => Some(read(number, &path, &Lines::From(1), bytes.map(|bytes| crate::decode(&bytes)))),
            }
        });
        let in_files = self.places.get(&number).into_iter().flatten();
        let faulty = self.faulty.get(&number).cloned().map(Err);
        in_trees.chain(faulty).chain(
            in_files.map(move |place| read(number, &self.files[place.file], &place.lines, self.text(place))),
        )
    }

    fn text(&self, place: &Place) -> io::Result<String> {
        let mut texts = self.texts.lock().unwrap_or_else(PoisonError::into_inner);
        let mut bytes = vec![0; place.length];
        texts.seek(SeekFrom::Start(place.start))?;
        texts.read_exact(&mut bytes)?;
        String::from_utf8(bytes).map_err(io::Error::other)
    }
}

/// The entry `wanted` in `text`, which is these `lines` of the file at `path`.
fn read(wanted: u32, path: &Path, lines: &Lines, text: io::Result<String>) -> Result<Entry, LookUpError> {
    let text = text.map_err(|error| unreadable(path, &error))?;
    let entries = lines.entries(&text).map_err(|error| LookUpError::Entry(path.to_owned(), error))?;
    let is_wanted = |entry: &Entry| entry.id().is_none_or(|id| a_number::parse(id) == Some(wanted));
    entries.into_iter().filter(is_wanted).max_by_key(Entry::size).ok_or(LookUpError::Missing)
}

fn unreadable(path: &Path, error: &io::Error) -> LookUpError {
    LookUpError::File(path.to_owned(), error.to_string())
}

fn listing(folder: &Path) -> io::Result<impl Iterator<Item = io::Result<PathBuf>>> {
    Ok(fs::read_dir(folder)?.map(|found| Ok(found?.path())))
}

fn name(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}

/// Whether `path` is named like `A123`.
fn is_branch(path: &Path) -> bool {
    name(path).len() == 4 && a_number::parse(&format!("{}000", name(path))).is_some()
}

/// Whether `folder` has a file like `A123/A123456.seq`.
fn is_tree(folder: &Path) -> bool {
    let is_in_place = |branch: &Path, file: &Path| {
        name(file).starts_with(name(branch))
            && name(file).strip_suffix(".seq").and_then(a_number::parse).is_some()
    };
    let mut branches = listing(folder).into_iter().flatten().flatten().filter(|path| is_branch(path));
    branches.any(|branch| {
        listing(&branch)
            .into_iter()
            .flatten()
            .flatten()
            .take(SAMPLED_FILES)
            .any(|file| is_in_place(&branch, &file))
    })
}
