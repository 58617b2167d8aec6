//! Declare a binary message once, as an annotated struct, and get its decoder, encoder, size bounds, schema and stream
//! scanner. Nothing here panics or needs an allocator, and whatever decodes encodes to the same bytes.
//!
//! ```
//! use gnss_core::Frame;
//!
//! #[derive(Frame)]
//! #[frame(endian = big)]
//! struct Height {
//!     satellites: u8,
//!     #[frame(wire = i32, scale = 0.01, unit = "m")]
//!     height: f64,
//! }
//!
//! let message = Height::decode(&[8, 0, 0, 0x15, 0x9f])?;
//! assert_eq!(message.height, 55.35);
//! # Ok::<(), gnss_core::Error>(())
//! ```
//!
//! [`Frame`](macro@Frame) lists the attributes, and [`Envelope`] finds frames in a stream.

#![no_std]
// The exceptions are the calls into vector code, each after asking the processor whether it has the instructions.
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
extern crate self as gnss_core;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod checksum;
pub mod conversation;
#[cfg(feature = "deku")]
pub mod deku;
mod error;
mod frame;
#[cfg(feature = "arbitrary")]
pub mod fuzz;
pub mod leap;
pub mod range;
mod scale;
pub mod schema;
pub mod stream;
mod types;
#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod vector;
pub mod wire;

#[doc(hidden)]
#[path = "support/mod.rs"]
pub mod __private;

pub use error::{Error, ErrorKind};
pub use frame::Frame;
#[doc = include_str!("../attributes.md")]
pub use gnss_derive::Frame;
pub use stream::{Envelope, Event};
pub use types::*;
