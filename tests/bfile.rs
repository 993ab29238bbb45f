//! `mtoh bfile`.
