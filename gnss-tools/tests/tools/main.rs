//! The tools, over protocols that are declared here.

mod language;
mod parallel;
mod sets;
