//! The configuration keys of u-blox 9 and later, and the procedures that read and write any number of them.
//!
//! ```
//! use gnss_ubx::cfg::{Layers, Setting};
//! use gnss_ubx::config::{Key, Output, Write};
//! use gnss_ubx::gnss_core::conversation::{Action, Patience, Procedure};
//! use gnss_ubx::{Frame, Port};
//!
//! let pvt = Output::UBX_NAV_PVT.on(Port::Usb).expect("USB is a port");
//! let settings = [Setting { key: Key::RATE_MEAS, value: 100 }, Setting { key: pvt, value: 1 }];
//! let mut write = Write::set(&settings, Layers::RAM, Patience::default());
//!
//! let Action::Send(packet) = write.poll(core::time::Duration::ZERO) else { panic!() };
//! assert_eq!(packet.encoded_len(), 8 + 4 + 6 + 5);
//! ```

mod key;
mod names;
mod outputs;
mod read;
mod write;

pub use key::{Definition, Format, Key};
pub use outputs::Output;
pub use read::{Read, Reading};
pub use write::Write;
