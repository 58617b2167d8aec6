//! What messages of several classes share.

mod codes;
mod flags;

pub use codes::*;
pub use flags::*;
