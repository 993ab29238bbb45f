//! The `mtoh` command.

fn main() {}
