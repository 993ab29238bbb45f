//! Reading and checking OEIS b-files, entries and term lists, in the forms that people save them in.
//!
//! ```
//! use mtoh_oeis::{Kind, TermList, bfile, decode};
//! use mtoh_recurrence::guess;
//!
//! let saved = b"\xEF\xBB\xBF1 1\r\n2 3\r\n3 7\r\n4 15\r\n5 31\r\n6 63\r\n7 127\r\n8 255\r\n";
//! let list = TermList::parse(&decode(saved), None)?;
//! let conjecture = guess(list.terms(), list.offset().unwrap_or(0), 4)?;
//!
//! let report = bfile::check("1 1\n2 3\n3 8\n".as_bytes(), Some(conjecture.sequence()), None)?;
//! assert_eq!((report.findings[0].line, report.findings[0].kind), (3, Kind::Term));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod a_number;
mod against;
pub mod bfile;
mod encoding;
pub mod entry;
mod error;
mod finding;
mod lines;
mod local;
mod number;
mod source;
pub mod stripped;
mod terms;

pub use a_number::a_number;
pub use encoding::decode;
pub use error::{ReadError, ReadErrorKind};
pub use finding::{Finding, Kind};
pub use lines::{for_each_line, text_stream};
pub use local::{LocalOeis, LookUpError};
pub use source::{Cost, NextTerm, TermSource};
pub use terms::TermList;
