//! The envelope of the gallery's TSIP, with the reports that make up most of the capture.

use gnss::{Auto, Bytes, Frame, List};

pub const MAX_PAYLOAD_LEN: usize = 510;
pub const DEGREES_PER_COUNT: f64 = 180.0 / (1_u32 << 31) as f64;

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = big, stuffing = Dle, sync = [0x10], trailer = [0x10, 0x03])]
pub struct Packet {
    #[frame(id_of = message, valid = id != 0x10 && id != 0x03)]
    pub id: Auto<u8>,
    pub message: Message,
    #[frame(extra)]
    pub extra: Bytes<MAX_PAYLOAD_LEN>,
}

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u8)]
#[allow(clippy::large_enum_variant, reason = "a box would cost an allocation a frame")]
pub enum Message {
    #[frame(id = 0x41)]
    Time(Time),
    #[frame(id = 0x5c)]
    Tracking(Tracking),
    #[frame(id = 0x6d)]
    Selection(Selection),
    #[frame(id = 0x8f, sub_id = 0x20)]
    LastFix(LastFix),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<MAX_PAYLOAD_LEN> },
}

#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Time {
    pub time_of_week: f32,
    pub week: u16,
    pub leap_seconds: f32,
}

#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Tracking {
    pub satellite: u8,
    pub channel: u8,
    pub acquisition: u8,
    pub ephemeris: u8,
    pub signal_level: f32,
    pub measured_at: f32,
    pub elevation: f32,
    pub azimuth: f32,
    pub flags: [u8; 4],
}

#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Selection {
    pub mode: u8,
    pub dilutions: [f32; 4],
    #[frame(count = mode >> 4)]
    pub satellites: List<u8, 15>,
}

#[derive(Clone, Debug, PartialEq, Frame)]
pub struct LastFix {
    pub key: u8,
    pub velocity: [i16; 3],
    #[frame(wire = u32, scale = 0.001)]
    pub time_of_week: f64,
    #[frame(wire = i32, scale = DEGREES_PER_COUNT)]
    pub latitude: f64,
    #[frame(wire = i32, scale = DEGREES_PER_COUNT)]
    pub longitude: f64,
    #[frame(wire = i32, scale = 0.001)]
    pub height: f64,
    pub settings: [u8; 6],
    pub week: u16,
    pub used: [u8; 24],
    pub ionosphere: [u8; 8],
}
