//! Frames explained.
