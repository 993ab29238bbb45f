//! The paper's published figures, embedded so that an installed binary can verify them.

use std::path::Path;

use mtoh_verify::{Published, Verification};

use crate::failure::Failure;
use crate::input::Source;

macro_rules! embedded {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../../data/", $name)))),*] };
}

const FILES: [(&str, &str); 7] = embedded![
    "overview.json",
    "terms.json",
    "listings.json",
    "heights.json",
    "equations.json",
    "statements.json",
    "misprints.json"
];

/// Checks the embedded figures.
pub fn verify() -> Result<Verification, Failure> {
    Ok(mtoh_verify::verify(&Published::read(FILES)?))
}

/// Checks the figures in a folder that has the same files.
pub fn verify_folder(folder: &Path) -> Result<Verification, Failure> {
    let read = |(name, _)| Ok((name, Source::read_file(&folder.join(name).to_string_lossy())?.text));
    let files: Vec<(&str, String)> = FILES.into_iter().map(read).collect::<Result<_, Failure>>()?;
    let published = Published::read(files.iter().map(|(name, text)| (*name, text.as_str())))
        .map_err(|error| Failure::from(error).remedy("keep the form of the files in mtoh's data folder"))?;
    Ok(mtoh_verify::verify(&published))
}
