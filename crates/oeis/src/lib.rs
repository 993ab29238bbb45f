//! Reading and checking OEIS b-files, entries and term lists.

mod encoding;
#[expect(dead_code, reason = "the b-file linter reads the wrapping")]
mod lines;
pub mod stripped;

pub use encoding::decode;
pub use lines::for_each_line;
