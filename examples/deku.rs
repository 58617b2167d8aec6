//! A deku type inside a `Frame`, inside another deku type. It needs the `deku` feature.

use deku::prelude::*;
use gnss::Frame;
use gnss::deku::{FromDeku, InDeku};

#[derive(Debug, DekuRead, DekuWrite)]
struct Version {
    #[deku(bits = 4)]
    major: u8,
    #[deku(bits = 4)]
    minor: u8,
}

#[derive(Debug, Frame)]
#[frame(endian = big)]
struct Reading {
    version: FromDeku<Version, 1>,
    #[frame(wire = i16, scale = 0.1, unit = "°C")]
    temperature: f64,
}

#[derive(Debug, DekuRead, DekuWrite)]
struct Batch {
    count: u8,
    #[deku(count = "count")]
    readings: Vec<InDeku<Reading>>,
}

fn main() -> Result<(), DekuError> {
    let bytes = [2, 0x12, 0x00, 0xd7, 0x12, 0xff, 0xf1];
    let batch = Batch::try_from(&bytes[..])?;
    for InDeku(Reading { version: FromDeku(version), temperature }) in &batch.readings {
        println!("version {}.{}: {temperature} °C", version.major, version.minor);
    }
    assert_eq!(batch.to_bytes()?, bytes);
    Ok(())
}
