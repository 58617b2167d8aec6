//! Messages as CSV.
