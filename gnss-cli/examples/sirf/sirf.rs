//! SiRF binary, as `docs/guide.md` declares it.

use gnss_core::checksum::Sum;
use gnss_core::{Auto, Bytes, Frame};

/// Message 2: the position and velocity, from the Earth's centre.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Navigation {
    /// X, Y and Z.
    #[frame(unit = "m")]
    pub position: [i32; 3],
    /// Along the same axes.
    #[frame(wire = i16, scale = 0.125, unit = "m/s")]
    pub velocity: [f64; 3],
    /// How the position was found.
    pub mode: Mode,
    /// Dilution of precision.
    #[frame(wire = u8, scale = 0.2)]
    pub dop: f64,
    /// Flags for dead reckoning.
    pub reckoning: u8,
    /// GPS week, modulo 1,024.
    pub week: u16,
    /// GPS time of week.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub time_of_week: f64,
    /// How many satellites are in use.
    pub satellites: u8,
    /// The number of the satellite on each channel, or 0.
    pub channels: [u8; 12],
}

/// How a position was found.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(bits = u8)]
pub struct Mode {
    /// The kind of solution.
    #[frame(bits = 0..=2)]
    pub kind: Kind,
    /// Whether corrections were applied.
    #[frame(bit = 7)]
    pub differential: bool,
    /// The other bits, as they were read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A kind of solution.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[repr(u8)]
pub enum Kind {
    /// There is none.
    NoFix = 0,
    /// From the Kalman filter, with three satellites.
    TwoDimensional = 3,
    /// From the Kalman filter, with more.
    ThreeDimensional = 4,
    /// Any other.
    #[frame(unknown)]
    Unknown(u8),
}

/// The most bytes that follow an id.
pub const MAX_PAYLOAD_LEN: usize = 1022;

/// Any SiRF message.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u8)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Message {
    /// The position and velocity.
    #[frame(id = 2)]
    Navigation(Navigation),
    /// Any other.
    #[frame(unknown)]
    Unknown {
        /// Its id.
        id: u8,
        /// Its bytes.
        payload: Bytes<MAX_PAYLOAD_LEN>,
    },
}

/// A SiRF frame.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = big, sync = [0xa0, 0xa2], trailer = [0xb0, 0xb3])]
pub struct Packet {
    #[frame(length_of = id..=extra, max = MAX_PAYLOAD_LEN + 1)]
    length: Auto<u16>,
    #[frame(id_of = message)]
    id: Auto<u8>,
    /// The message.
    pub message: Message,
    /// What follows its known layout.
    #[frame(extra)]
    pub extra: Bytes<MAX_PAYLOAD_LEN>,
    #[frame(checksum = Sum<u16, 15>, over = id..=extra)]
    checksum: Auto<u16>,
}

#[test]
fn finds_a_position_behind_a_frame_that_was_cut_short() {
    use gnss_core::Envelope;

    let stream = b"\xa0\xa2\x00\x29\x02\xff\
        \xa0\xa2\x00\x29\x02\xff\xd6\xf7\x8c\xff\xbe\x53\x6e\x00\x3a\xc0\x04\x00\x00\x00\x03\x00\x01\x04\x0a\x00\
        \x03\x6b\x03\x97\x80\xe3\x06\x12\x19\x0e\x16\x0f\x04\x00\x00\x00\x00\x00\x00\x09\xbb\xb0\xb3";
    let packet = Packet::scan(stream).frames().next().unwrap().decode().unwrap();
    assert_eq!(packet.encode_to_vec().unwrap(), stream[6..]);

    let Message::Navigation(it) = packet.message else { panic!("{packet:?}") };
    assert_eq!(it.position, [-2_689_140, -4_304_018, 3_850_244]);
    assert_eq!(it.velocity, [0.0, 0.375, 0.125]);
    assert_eq!((it.mode.kind, it.week, it.time_of_week), (Kind::ThreeDimensional, 875, 602_605.79));
}

use gnss_tools::fix::{Quality, Report, Solution, Velocity, at_gps, time};

/// What a packet says of the receiver's position.
pub fn fix(packet: &Packet) -> Option<Report> {
    let Message::Navigation(it) = &packet.message else { return None };
    let quality = match it.mode.kind {
        Kind::TwoDimensional => Some(Quality::TwoD),
        Kind::ThreeDimensional if it.mode.differential => Some(Quality::Differential),
        Kind::ThreeDimensional => Some(Quality::ThreeD),
        _ => None,
    };
    let place = Solution::at_ecef(it.position.map(f64::from)).filter(|_| it.mode.kind != Kind::NoFix);
    let solution = place.map(|place| Solution { satellites: Some(it.satellites.into()), quality, ..place });
    let report = at_gps(it.week.into(), time::time_of_week(it.time_of_week)?).with(solution);
    Some(Report { velocity: Some(Velocity::ecef(it.velocity)), ..report })
}
