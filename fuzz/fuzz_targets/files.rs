//! Any bytes, as a list of terms, a b-file and an OEIS entry: no panic and no hang.

#![no_main]

use mtoh_oeis::entry::Entry;
use mtoh_oeis::{TermList, bfile, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = decode(bytes);
    let _ = TermList::parse(&text, None);
    for entry in Entry::parse_all(&text).unwrap_or_default() {
        let _ = entry.check(None);
    }
    // What a repair writes must itself need no repair.
    let mut fixed = Vec::new();
    if bfile::check(bytes, None, Some(&mut fixed)).is_ok_and(|report| report.is_fixable()) {
        let mut again = Vec::new();
        bfile::check(&fixed[..], None, Some(&mut again)).expect("a repaired file can be read");
        assert_eq!(fixed, again);
    }
});
