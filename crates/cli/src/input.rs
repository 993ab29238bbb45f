//! Arguments that may be text, a file or `-`, and the SEQ that such text defines.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use mtoh_recurrence::catalogue;
use mtoh_recurrence::notation::{self, Definition};

use crate::failure::Failure;
use crate::output::note;

/// The most bytes read as one text. Larger inputs are streamed through [`open`].
const MAX_TEXT_BYTES: u64 = 64 << 20;

/// Text from the user, and where it came from.
pub struct Source {
    /// A file's name, "standard input" or "the argument".
    pub origin: String,
    pub text: String,
}

/// Whether `argument` means a file or standard input rather than inline text.
pub fn is_file(argument: &str) -> bool {
    const EXTENSIONS: [&str; 9] = ["txt", "csv", "tsv", "seq", "def", "mtoh", "gz", "dat", "json"];
    let path = Path::new(argument);
    let named_like_a_file =
        path.extension().is_some_and(|end| EXTENSIONS.iter().any(|known| end.eq_ignore_ascii_case(known)))
            || ["/", "./", "../", "~/"].iter().any(|start| argument.starts_with(start));
    argument == "-" || named_like_a_file || (path.exists() && !path.is_dir())
}

/// How messages name the file `argument`.
pub fn origin(argument: &str) -> &str {
    if argument == "-" { "standard input" } else { argument }
}

/// Opens a file, or standard input for `-`.
pub fn open(argument: &str) -> Result<Box<dyn Read + Send>, Failure> {
    if argument == "-" {
        return Ok(Box::new(io::stdin()));
    }
    if Path::new(argument).is_dir() {
        return Err(Failure::new(format!("{argument} is a folder")).remedy("name a file in it"));
    }
    Ok(Box::new(File::open(argument).map_err(|error| unreadable(argument, &error))?))
}

pub fn unreadable(argument: &str, error: &io::Error) -> Failure {
    Failure::new(format!("cannot read {}: {error}", origin(argument)))
        .remedy("check the file's name and permissions")
}

impl Source {
    /// The file that `argument` names, standard input for `-`, or else the argument itself.
    pub fn read(argument: &str) -> Result<Self, Failure> {
        if is_file(argument) { Self::read_file(argument) } else { Ok(Self::inline(argument)) }
    }

    fn inline(argument: &str) -> Self {
        Self { origin: "the argument".into(), text: argument.into() }
    }

    /// A file, or standard input for `-`, in any common encoding.
    pub fn read_file(argument: &str) -> Result<Self, Failure> {
        let mut bytes = Vec::new();
        open(argument)?
            .take(MAX_TEXT_BYTES + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(argument, &error))?;
        if bytes.len() as u64 > MAX_TEXT_BYTES {
            let cause = format!("{} is past the limit of {} MiB", origin(argument), MAX_TEXT_BYTES >> 20);
            return Err(
                Failure::new(cause).remedy("check that it is the file you meant, or give a part of it")
            );
        }
        Ok(Self { origin: origin(argument).into(), text: mtoh_oeis::decode(&bytes) })
    }

    /// The failure for an error in this text, pointing at its place.
    pub fn failure(&self, error: mtoh_recurrence::Error) -> Failure {
        match &error {
            mtoh_recurrence::Error::Notation(fault) => {
                let span = fault.span.clone();
                Failure::from(error).at(&self.origin, &self.text, span)
            }
            _ => error.into(),
        }
    }
}

/// A SEQ argument and its `--name`, for `#[command(flatten)]`.
#[derive(Clone, Debug, clap::Args)]
pub struct SeqArgs {
    /// A name like S606, a recurrence, a formula or a generating function: inline, in a file, or - for stdin
    #[arg(value_name = "SEQ", allow_hyphen_values = true)]
    pub seq: String,
    /// Which sequence of a system [default: the first defined]
    #[arg(long)]
    pub name: Option<String>,
}

impl SeqArgs {
    pub fn load(&self) -> Result<Definition, Failure> {
        load(&self.seq, self.name.as_deref())
    }
}

/// An argument that may start with a minus sign also catches mistyped flags.
pub fn refuse_flag(argument: &str) -> Result<(), Failure> {
    if argument.strip_prefix("--").is_some_and(|flag| flag.starts_with(char::is_alphabetic)) {
        return Err(Failure::new(format!("there is no flag {argument}")).remedy("--help lists the flags"));
    }
    Ok(())
}

/// Reads the SEQ `argument`, picking the sequence `name` of a system, and prints its notes.
pub fn load(argument: &str, name: Option<&str>) -> Result<Definition, Failure> {
    refuse_flag(argument)?;
    // A stray file called S606 must not change what the name means.
    let is_name = catalogue::find(argument).or_else(|| catalogue::find_oeis(argument)).is_some();
    let source = if is_name { Source::inline(argument) } else { Source::read(argument)? };
    let parsed = match name {
        Some(name) => notation::parse_named(&source.text, name),
        None => notation::parse(&source.text),
    };
    let definition = parsed.map_err(|error| source.failure(error))?;
    definition.notes().iter().for_each(note);
    Ok(definition)
}
