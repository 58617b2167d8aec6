//! Other people's protocols, declared as a user would. Nothing here reads or writes a byte by hand.
//!
//! ```
//! use gnss_core::Frame;
//! use gnss_gallery::modbus::{Command, Request};
//!
//! let request = Request::decode(&[0x11, 0x03, 0x00, 0x6b, 0x00, 0x03, 0x76, 0x87])?;
//! assert_eq!(request.unit, 0x11);
//! assert!(matches!(request.message, Command::ReadHoldingRegisters(_)));
//! # Ok::<(), gnss_core::Error>(())
//! ```

#![allow(clippy::large_enum_variant, reason = "a box would cost an allocation a frame")]

pub mod cobs;
pub mod mavlink;
pub mod modbus;
pub mod sbf;
pub mod sirf;
pub mod tsip;

use gnss_tools::fix::Timing;
use gnss_tools::{Description, Protocols};

/// All six, for the tools.
pub fn protocols() -> Protocols {
    // Any byte can start the first two. A later protocol goes first, so damage is put down to one that has sync bytes.
    Protocols::new()
        .with(Description::of::<cobs::Packet>("cobs").title("COBS telemetry"))
        .with(Description::of::<modbus::Packet>("modbus").title("Modbus RTU"))
        .with(Description::of::<sirf::Packet>("sirf").title("SiRF").fixes(sirf::TIMING, sirf::fix))
        .with(
            Description::of::<tsip::Packet>("tsip")
                .title("TSIP")
                .fixes(tsip::TIMING, tsip::fix)
                .lacks_checksum(|_| true),
        )
        .with(Description::of::<sbf::Packet>("sbf").title("SBF").fixes(Timing::GPS, sbf::fix))
        .with(Description::of::<mavlink::Packet>("mavlink").title("MAVLink 2"))
}

/// A GPS week in full. Receivers that send only its 10 bits were made for the second era, from 1999 to 2019.
fn full_week(week: u16) -> i64 {
    i64::from(if week < 1024 { week + 1024 } else { week })
}

fn milliseconds(seconds: f64) -> i64 {
    (seconds * 1000.0).round() as i64
}
