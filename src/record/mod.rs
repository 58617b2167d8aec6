//! JSON records.
