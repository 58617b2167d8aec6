//! Where `gnss decode --format csv` writes.
