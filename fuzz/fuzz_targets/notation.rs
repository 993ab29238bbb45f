//! Any text, as a sequence, a claim and a number: no panic, no hang, and errors point into the text.

#![no_main]

use mtoh_recurrence::notation::{self, Claim};
use mtoh_recurrence::{Error, catalogue};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let check = |error: Option<Error>| {
        if let Some(Error::Notation(fault)) = error {
            assert!(text.get(fault.span).is_some());
        }
    };
    check(notation::parse(text).err());
    check(notation::parse_number(text).err());
    let Ok(claim) = Claim::parse(text) else { return };
    let subject = catalogue::all()[0].sequence();
    let terms: Vec<_> = subject.terms().take(8).collect();
    check(claim.comparisons(Some(subject)).err());
    check(claim.test(1, &terms).err());
    check(claim.define(1, &terms).err());
});
