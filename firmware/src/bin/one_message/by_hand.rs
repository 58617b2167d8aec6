//! The same work as `receiver.rs` with no help from the library, which lends only the struct to fill.

use core::cell::Cell;

use skytraq::{FixMode, NavigationData};

const NAVIGATION_DATA: u8 = 0xa8;
const MAX_LENGTH: usize = 3001;

enum Found<'a> {
    /// The id and the payload of a frame, and the bytes after the frame.
    Frame(&'a [u8], &'a [u8]),
    Incomplete,
    Nothing,
}

pub fn receive(bytes: impl Iterator<Item = u8>, buffer: &mut [u8], mut on_fix: impl FnMut(&NavigationData)) {
    let mut len = 0;
    for byte in bytes {
        let Some(place) = buffer.get_mut(len) else { return };
        *place = byte;
        len += 1;
        let mut held = buffer.get(..len).unwrap_or_default();
        while let [_, after_first @ ..] = held {
            held = match find(held) {
                Found::Frame(body, rest) if !ends_with_another(held.get(..body.len() + 7).unwrap_or_default()) => {
                    if let [NAVIGATION_DATA, payload @ ..] = body
                        && let Some(payload) = payload.first_chunk()
                    {
                        on_fix(&navigation_data(payload));
                    }
                    rest
                }
                Found::Incomplete if held.len() < buffer.len() => break,
                _ => after_first,
            };
        }
        let used = len - held.len();
        let cells = Cell::from_mut(&mut *buffer).as_slice_of_cells();
        if used > 0 {
            cells.iter().zip(cells.get(used..len).unwrap_or_default()).for_each(|(to, from)| to.set(from.get()));
        }
        len -= used;
    }
}

fn find(bytes: &[u8]) -> Found<'_> {
    let (length, rest) = match bytes {
        [0xa0, 0xa1, high, low, rest @ ..] => (usize::from(u16::from_be_bytes([*high, *low])), rest),
        [0xa0] | [0xa0, 0xa1, ..] => return Found::Incomplete,
        _ => return Found::Nothing,
    };
    if !(1..=MAX_LENGTH).contains(&length) {
        return Found::Nothing;
    }
    match rest.split_at_checked(length) {
        Some((body, [sum, b'\r', b'\n', rest @ ..])) if body.iter().fold(*sum, |sum, byte| sum ^ byte) == 0 => {
            Found::Frame(body, rest)
        }
        Some((_, [_, _, _, ..])) => Found::Nothing,
        _ => Found::Incomplete,
    }
}

/// A frame that was cut short can take its trailer from a later one, and pass the checksum one time in 256.
fn ends_with_another(mut frame: &[u8]) -> bool {
    while let [_, tail @ ..] = frame {
        if matches!(find(tail), Found::Frame(_, [])) {
            return true;
        }
        frame = tail;
    }
    false
}

fn navigation_data(payload: &[u8; 58]) -> NavigationData {
    macro_rules! load {
        ($ty:ty, $at:literal) => {
            <$ty>::from_be_bytes(payload[$at..].first_chunk().copied().unwrap_or_default())
        };
    }
    macro_rules! hundredths {
        ($ty:ty, $at:literal) => {
            f64::from(load!($ty, $at)) / 100.0
        };
    }
    NavigationData {
        fix_mode: match payload[0] {
            0 => FixMode::NoFix,
            1 => FixMode::TwoDimensional,
            2 => FixMode::ThreeDimensional,
            3 => FixMode::Differential,
            code => FixMode::Unknown(code),
        },
        satellites: payload[1],
        week: load!(u16, 2),
        time_of_week: hundredths!(u32, 4),
        latitude: f64::from(load!(i32, 8)) / 1e7,
        longitude: f64::from(load!(i32, 12)) / 1e7,
        height: hundredths!(i32, 16),
        altitude: hundredths!(i32, 20),
        gdop: hundredths!(u16, 24),
        pdop: hundredths!(u16, 26),
        hdop: hundredths!(u16, 28),
        vdop: hundredths!(u16, 30),
        tdop: hundredths!(u16, 32),
        position: [hundredths!(i32, 34), hundredths!(i32, 38), hundredths!(i32, 42)],
        velocity: [hundredths!(i32, 46), hundredths!(i32, 50), hundredths!(i32, 54)],
    }
}
