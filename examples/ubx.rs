//! u-blox UBX, as `docs/guide.md` builds it: `cargo run --example ubx < log.ubx`.

use gnss_core::checksum::{Checksum, Endian};
use gnss_core::{Auto, Bytes, Frame};

/// NAV-POSLLH: the position.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Position {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// East of Greenwich.
    #[frame(wire = i32, scale = 1e-7, unit = "deg")]
    pub longitude: f64,
    /// North of the equator.
    #[frame(wire = i32, scale = 1e-7, unit = "deg")]
    pub latitude: f64,
    /// Above the ellipsoid, then above sea level.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub heights: [f64; 2],
    /// Horizontal, then vertical.
    #[frame(wire = u32, scale = 0.001, unit = "m")]
    pub accuracies: [f64; 2],
}

/// CFG-RATE: how often the receiver works out a position.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Rate {
    /// The time between measurements.
    #[frame(unit = "ms")]
    pub period: u16,
    /// Measurements for each position.
    pub measurements: u16,
    /// The clock that measurements are aligned to.
    pub clock: Clock,
}

/// A time system. The last variant keeps codes that later firmware may add.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[repr(u16)]
pub enum Clock {
    /// Civil time.
    Utc = 0,
    /// GPS time.
    Gps = 1,
    /// Any other.
    #[frame(unknown)]
    Unknown(u16),
}

/// ACK-ACK: a command was accepted.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Acknowledge {
    /// The command's class and id.
    #[frame(endian = big)]
    pub command: u16,
}

/// The largest payload that we accept.
pub const MAX_PAYLOAD_LEN: usize = 4096;

/// Any UBX message.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u16)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Message {
    /// NAV-POSLLH.
    #[frame(id = 0x0102)]
    Position(Position),
    /// ACK-ACK.
    #[frame(id = 0x0501)]
    Acknowledge(Acknowledge),
    /// Asks for CFG-RATE.
    #[frame(id = 0x0608, len = 0)]
    PollRate,
    /// CFG-RATE.
    #[frame(id = 0x0608)]
    Rate(Rate),
    /// Any other.
    #[frame(unknown)]
    Unknown {
        /// Its class and id.
        id: u16,
        /// Its bytes.
        payload: Bytes<MAX_PAYLOAD_LEN>,
    },
}

struct Fletcher;

impl Checksum for Fletcher {
    type Value = u16;

    fn compute(bytes: &[u8], _: Endian) -> u16 {
        let add = |[sum, sum_of_sums]: [u8; 2], byte: &u8| {
            let sum = sum.wrapping_add(*byte);
            [sum, sum_of_sums.wrapping_add(sum)]
        };
        u16::from_le_bytes(bytes.iter().fold([0, 0], add))
    }
}

/// A UBX frame.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = little, sync = [0xb5, 0x62])]
pub struct Packet {
    #[frame(id_of = message, endian = big)]
    id: Auto<u16>,
    #[frame(length_of = message..=extra, max = MAX_PAYLOAD_LEN)]
    length: Auto<u16>,
    /// The message.
    pub message: Message,
    /// What follows its known layout.
    #[frame(extra)]
    pub extra: Bytes<MAX_PAYLOAD_LEN>,
    #[frame(checksum = Fletcher, over = id..=extra)]
    checksum: Auto<u16>,
}

impl Packet {
    /// A frame for a message.
    pub fn new(message: impl Into<Message>) -> Self {
        let (id, length, extra, checksum) = Default::default();
        Self { id, length, message: message.into(), extra, checksum }
    }
}

/// Prints each frame of a UBX log on standard input.
fn main() -> std::io::Result<()> {
    let mut frames = gnss_core::stream::StreamReader::<Packet, _>::new(std::io::stdin());
    while let Some(event) = frames.next_event()? {
        match event.frame().map(|frame| frame.decode()) {
            Some(Ok(packet)) => println!("{:?}", packet.message),
            Some(Err(error)) => eprintln!("{error}"),
            None => eprintln!("{} bytes skipped at {}", event.bytes().len(), event.offset()),
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use gnss_core::Envelope;

    use super::*;

    #[test]
    fn encodes_the_command_for_5_hz() {
        let command = Packet::new(Rate { period: 200, measurements: 1, clock: Clock::Gps });
        assert_eq!(command.encode_to_vec().unwrap(), b"\xb5\x62\x06\x08\x06\x00\xc8\x00\x01\x00\x01\x00\xde\x6a");
    }

    #[test]
    fn finds_the_answer_behind_a_frame_that_was_cut_short() {
        let stream = b"\xb5\x62\x01\x02\x1c\x00\x10\xb5\x62\x05\x01\x02\x00\x06\x08\x16\x3f";
        let frame = Packet::scan(stream).frames().next().unwrap();
        assert_eq!(frame.offset(), 7);
        assert_eq!(frame.decode().unwrap().message, Acknowledge { command: 0x0608 }.into());
    }
}
