//! Writes fixes as CSV, GPX 1.1 or GeoJSON.
//!
//! ```
//! use gnss::Protocol;
//! use gnss::fix::Fix;
//! use gnss::track::{Format, Writer};
//!
//! let mut writer = Writer::new(Vec::new(), Format::Csv);
//! writer.write(&Fix::new(Protocol::Nmea, 52.0626, 5.1385))?;
//! assert!(writer.finish()?.ends_with(b"\n,52.0626,5.1385,,,,,,,nmea\n"));
//! # Ok::<(), std::io::Error>(())
//! ```

pub use gnss_tools::track::{Format, Writer};
