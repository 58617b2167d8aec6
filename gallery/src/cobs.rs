//! Telemetry of our own design, as firmware often sends it: COBS framing, varints, and lists on the heap.

use gnss_core::checksum::Crc32;
use gnss_core::{Auto, Bytes, Frame};

/// A frame, which ends at the only zero in it.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = little, stuffing = Cobs, trailer = [0])]
pub struct Packet {
    /// The message id.
    #[frame(id_of = message)]
    pub id: Auto<u8>,
    /// The message.
    pub message: Message,
    /// The CRC of the rest, before stuffing.
    #[frame(checksum = Crc32, over = ..crc)]
    pub crc: Auto<u32>,
}

/// What a sensor sends.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u8)]
pub enum Message {
    /// A run of samples.
    #[frame(id = 1)]
    Samples {
        /// When the first was taken, since the sensor started.
        #[frame(wire = varint, unit = "µs")]
        start: u64,
        /// The time between two.
        #[frame(wire = varint, unit = "µs")]
        interval: u32,
        /// How many there are.
        #[frame(count_of = values, wire = varint)]
        count: Auto<u32>,
        /// The samples; the nearer zero, the shorter.
        #[frame(wire = zigzag, max = 256)]
        values: Vec<i32>,
    },
    /// A line of the sensor's log.
    #[frame(id = 2)]
    Log {
        /// When it was written, since the sensor started.
        #[frame(wire = varint, unit = "µs")]
        time: u64,
        /// The line.
        #[frame(max = 1024)]
        text: String,
    },
    /// Any other message.
    #[frame(unknown)]
    Unknown {
        /// Its id.
        id: u8,
        /// Its bytes.
        payload: Bytes<1300>,
    },
}
