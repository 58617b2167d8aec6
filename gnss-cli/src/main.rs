//! The `gnss` command.

fn main() {}
