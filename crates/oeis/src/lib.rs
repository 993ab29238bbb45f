//! Reading and checking OEIS b-files, entries and term lists.
