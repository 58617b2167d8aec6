//! Input as people have it.
