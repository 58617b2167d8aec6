//! TSIP by hand: one pass over the bytes for the escapes, and fields at constant places.

use gnss::{Auto, Bytes};

use super::DLE;
use super::layouts::{DEGREES_PER_COUNT, LastFix, MAX_PAYLOAD_LEN, Message, Packet, Selection, Time, Tracking};

const ETX: u8 = 0x03;

/// Calls `on_frame` for each frame, with `None` if its payload does not fit.
#[inline]
pub fn decode(mut stream: &[u8], mut on_frame: impl FnMut(&Option<Packet>)) {
    let mut content = [0; 1 + 2 * MAX_PAYLOAD_LEN];
    while let [first, rest @ ..] = stream {
        stream = rest;
        if *first == DLE
            && let Some((len, later)) = unstuff(rest, &mut content)
            && let [id, payload @ ..] = &content[..len]
            && !matches!(*id, DLE | ETX)
        {
            on_frame(&packet(*id, payload));
            stream = later;
        }
    }
}

/// The size of the content, and the bytes after the frame.
#[inline(always)]
fn unstuff<'a>(mut wire: &'a [u8], content: &mut [u8]) -> Option<(usize, &'a [u8])> {
    let mut len = 0;
    loop {
        let byte;
        (byte, wire) = match wire {
            [DLE, DLE, rest @ ..] => (DLE, rest),
            [DLE, ETX, rest @ ..] => return Some((len, rest)),
            [] | [DLE, ..] => return None,
            [byte, rest @ ..] => (*byte, rest),
        };
        *content.get_mut(len)? = byte;
        len += 1;
    }
}

#[inline(always)]
fn array<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    bytes[at..at + N].try_into().unwrap()
}

#[inline(always)]
fn packet(id: u8, payload: &[u8]) -> Option<Packet> {
    let float = |bytes: &[u8], at: usize| f32::from_be_bytes(array(bytes, at));
    let finish = |message: Message, extra: &[u8]| {
        let extra = if extra.is_empty() { Bytes::new() } else { extra.try_into().ok()? };
        Some(Packet { id: Auto::new(), message, extra })
    };
    match (id, payload) {
        (0x41, _) => {
            let (bytes, extra) = payload.split_first_chunk::<10>()?;
            let week = u16::from_be_bytes(array(bytes, 4));
            finish(Message::Time(Time { time_of_week: float(bytes, 0), week, leap_seconds: float(bytes, 6) }), extra)
        }
        (0x5c, _) => {
            let (bytes, extra) = payload.split_first_chunk::<24>()?;
            let tracking = Tracking {
                satellite: bytes[0],
                channel: bytes[1],
                acquisition: bytes[2],
                ephemeris: bytes[3],
                signal_level: float(bytes, 4),
                measured_at: float(bytes, 8),
                elevation: float(bytes, 12),
                azimuth: float(bytes, 16),
                flags: array(bytes, 20),
            };
            finish(Message::Tracking(tracking), extra)
        }
        (0x6d, _) => {
            let (bytes, rest) = payload.split_first_chunk::<17>()?;
            let (satellites, extra) = rest.split_at_checked((bytes[0] >> 4).into())?;
            let dilutions = [1, 5, 9, 13].map(|at| float(bytes, at));
            finish(
                Message::Selection(Selection { mode: bytes[0], dilutions, satellites: satellites.try_into().ok()? }),
                extra,
            )
        }
        (0x8f, [0x20, payload @ ..]) => {
            let (bytes, extra) = payload.split_first_chunk::<63>()?;
            let signed = |at: usize| f64::from(i32::from_be_bytes(array(bytes, at)));
            let fix = LastFix {
                key: bytes[0],
                velocity: [1, 3, 5].map(|at| i16::from_be_bytes(array(bytes, at))),
                time_of_week: f64::from(u32::from_be_bytes(array(bytes, 7))) / 1000.0,
                latitude: signed(11) * DEGREES_PER_COUNT,
                longitude: signed(15) * DEGREES_PER_COUNT,
                height: signed(19) / 1000.0,
                settings: array(bytes, 23),
                week: u16::from_be_bytes(array(bytes, 29)),
                used: array(bytes, 31),
                ionosphere: array(bytes, 55),
            };
            finish(Message::LastFix(fix), extra)
        }
        _ => finish(Message::Unknown { id, payload: payload.try_into().ok()? }, &[]),
    }
}

/// Escapes each field on its way to the buffer.
struct Writer<'a> {
    buffer: &'a mut [u8],
    len: usize,
}

impl Writer<'_> {
    #[inline(always)]
    fn raw(&mut self, byte: u8) -> Option<()> {
        *self.buffer.get_mut(self.len)? = byte;
        self.len += 1;
        Some(())
    }

    #[inline(always)]
    fn put(&mut self, bytes: &[u8]) -> Option<()> {
        for &byte in bytes {
            if byte == DLE {
                self.raw(DLE)?;
            }
            self.raw(byte)?;
        }
        Some(())
    }

    #[inline(always)]
    fn floats(&mut self, values: &[f32]) -> Option<()> {
        values.iter().try_for_each(|value| self.put(&value.to_be_bytes()))
    }
}

/// `f64::round` is a library call on plain x86-64, so this rounds the quick way.
#[inline(always)]
fn rounded<T: TryFrom<i64>>(counts: f64) -> Option<T> {
    const ROUNDER: f64 = (3_u64 << 51) as f64;
    T::try_from((counts + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64).ok()
}

#[inline]
pub fn encode(packet: &Packet, buffer: &mut [u8]) -> Option<usize> {
    let mut output = Writer { buffer, len: 0 };
    output.raw(DLE)?;
    match &packet.message {
        Message::Time(time) => {
            output.raw(0x41)?;
            output.floats(&[time.time_of_week])?;
            output.put(&time.week.to_be_bytes())?;
            output.floats(&[time.leap_seconds])?;
        }
        Message::Tracking(tracking) => {
            output.raw(0x5c)?;
            output.put(&[tracking.satellite, tracking.channel, tracking.acquisition, tracking.ephemeris])?;
            output.floats(&[tracking.signal_level, tracking.measured_at, tracking.elevation, tracking.azimuth])?;
            output.put(&tracking.flags)?;
        }
        Message::Selection(selection) if selection.satellites.len() != usize::from(selection.mode >> 4) => return None,
        Message::Selection(selection) => {
            output.raw(0x6d)?;
            output.put(&[selection.mode])?;
            output.floats(&selection.dilutions)?;
            output.put(&selection.satellites)?;
        }
        Message::LastFix(fix) => {
            output.put(&[0x8f, 0x20, fix.key])?;
            fix.velocity.iter().try_for_each(|speed| output.put(&speed.to_be_bytes()))?;
            output.put(&rounded::<u32>(fix.time_of_week * 1000.0)?.to_be_bytes())?;
            output.put(&rounded::<i32>(fix.latitude * (1.0 / DEGREES_PER_COUNT))?.to_be_bytes())?;
            output.put(&rounded::<i32>(fix.longitude * (1.0 / DEGREES_PER_COUNT))?.to_be_bytes())?;
            output.put(&rounded::<i32>(fix.height * 1000.0)?.to_be_bytes())?;
            output.put(&fix.settings)?;
            output.put(&fix.week.to_be_bytes())?;
            output.put(&fix.used)?;
            output.put(&fix.ionosphere)?;
        }
        Message::Unknown { id: DLE | ETX, .. } => return None,
        Message::Unknown { id, payload } => {
            output.raw(*id)?;
            output.put(payload)?;
        }
    }
    output.put(&packet.extra)?;
    output.raw(DLE)?;
    output.raw(ETX)?;
    Some(output.len)
}
