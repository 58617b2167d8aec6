//! The format of Swift's `sbp2json`.
