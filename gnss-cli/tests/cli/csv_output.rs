//! `gnss decode --format csv`.
