//! Layout tables.
