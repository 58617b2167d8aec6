//! A protocol that the library has never heard of, and frames of it that are put together by hand.

use gnss::checksum::WordSum;
use gnss::explain::Explainer;
use gnss::{Auto, Bitmap, Bytes, Frame, List, Text, TextParts};

#[derive(Frame)]
#[frame(endian = big, sync = [0xb0, 0x0c], trailer = [0x0a])]
pub struct Beacon {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(endian = little, length_of = message..=extra, max = 200)]
    length: Auto<u16>,
    station: u8,
    message: Message,
    #[frame(extra)]
    extra: Bytes<16>,
    #[frame(endian = little, checksum = WordSum, over = id..=station)]
    sum: Auto<u16>,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Weather(Weather),
    #[frame(id = 2)]
    Note(Note),
    #[frame(id = 3)]
    Order(Order),
    #[frame(id = 4)]
    Setting(Setting),
    #[frame(id = 5)]
    Spectrum(Spectrum),
    #[frame(id = 6)]
    Interval(u16),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<200> },
}

#[derive(Frame)]
pub struct Weather {
    /// Of the air, in the shade.
    #[frame(wire = i16, scale = 0.1, unit = "°C")]
    temperature: f64,
    /// The station's health.
    status: Status,
    /// The strongest first.
    #[frame(count = u8)]
    gusts: List<Gust, 2>,
    /// Left out by older stations.
    #[frame(scale = 0.5, offset = 900.0, unit = "hPa")]
    pressure: Option<u8>,
}

#[derive(Frame)]
#[frame(bits = u8)]
struct Status {
    #[frame(bit = 0)]
    heated: bool,
    #[frame(bits = 1..=2)]
    power: Power,
    #[frame(reserved)]
    reserved: u8,
}

#[derive(Frame)]
#[repr(u8)]
enum Power {
    /// From the grid.
    Mains = 0,
    Solar = 2,
    #[frame(unknown)]
    Unknown(u8),
}

#[derive(Frame)]
struct Gust {
    #[frame(unit = "m/s")]
    speed: u8,
    #[frame(unit = "deg")]
    bearing: u16,
}

#[derive(Frame)]
struct Note {
    text: Text<64>,
}

#[derive(Frame)]
pub struct Order {
    offset: i8,
    action: Action,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Action {
    #[frame(id = 1)]
    Sleep(Sleep),
    #[frame(id = 2)]
    Enable(Bitmap<u8, 1>),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<8> },
}

#[derive(Frame)]
struct Sleep {
    #[frame(unit = "s")]
    time: u8,
}

#[derive(Frame)]
struct Setting {
    #[frame(parts = [section, name])]
    setting: TextParts<32>,
}

#[derive(Frame)]
struct Spectrum {
    #[frame(unit = "dB")]
    levels: List<i8, 100>,
}

/// -5.5 °C; heated, on solar power; one gust of 12 m/s from 270°; no pressure.
pub const WEATHER: &[u8] = &[0xff, 0xc9, 0b101, 1, 12, 0x01, 0x0e];

/// A frame from station 7. The sum is of the header's two big-endian words.
pub fn frame(id: u8, payload: &[u8]) -> Vec<u8> {
    let length = payload.len() as u8;
    let sum = u16::from_be_bytes([id, length]) + 7;
    [&[0xb0, 0x0c, id, length, 0, 7], payload, &sum.to_le_bytes(), &[0x0a]].concat()
}

pub fn explainer() -> Explainer {
    Explainer::of::<Beacon>("beacon")
}

pub fn explain(stream: &[u8]) -> String {
    crate::explain_with::<Beacon>(&explainer(), stream)
}

pub fn lines(stream: &[u8]) -> String {
    crate::lines_with::<Beacon>(&explainer(), stream)
}
