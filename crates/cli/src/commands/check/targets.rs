//! What the operands of `check` stand for: files, the files in folders, and entries of the local OEIS.

use std::io;
use std::path::Path;

use mtoh_engine::{Error, Subject, Target};

use crate::failure::Failure;
use crate::{input, local_oeis, opened};

/// The targets in the order of the operands, and within a folder in the order of names. Of a single
/// operand, a fault is a failure at once. `output` is recorded as opened if it is among them.
pub fn list(operands: &[String], output: Option<&Path>) -> Result<Vec<Target>, Failure> {
    let mut targets = Vec::new();
    for operand in operands {
        let path = Path::new(operand);
        let id = mtoh_oeis::a_number(operand).filter(|_| !path.is_file());
        if path.is_dir() && operand != "-" {
            targets.extend(Target::in_folder(path));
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
