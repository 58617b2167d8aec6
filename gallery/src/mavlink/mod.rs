//! MAVLink 2: a payload whose last zeros are left out, and a CRC with a seed for each message.
//!
//! Fields are in wire order, which is by size and then the extensions, and not in the order of MAVLink's XML.

mod seeds;

use gnss_core::checksum::{catalog, crc};
use gnss_core::{Auto, Bytes, FixedText, Frame};
pub use seeds::seed;

crc! {
    /// The CRC that MAVLink calls X.25.
    pub struct Mcrf4xx: u16 = catalog::CRC_16_MCRF4XX;
}

/// A MAVLink 2 packet.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = little, sync = [0xfd])]
pub struct Packet {
    /// The size of the payload, as it is sent.
    #[frame(length_of = message..=extra)]
    pub length: Auto<u8>,
    /// Whether a signature follows. It is the only incompatibility flag, and a packet with another must be dropped.
    #[frame(default = false)]
    pub signed: bool,
    /// Flags that a receiver may ignore.
    #[frame(default = 0)]
    pub compatibility: u8,
    /// Counts the sender's packets.
    #[frame(default = 0)]
    pub sequence: u8,
    /// The sending vehicle or station.
    #[frame(default = 255)]
    pub system: u8,
    /// The sending part of it.
    #[frame(default = 190)]
    pub component: u8,
    /// The message id.
    #[frame(id_of = message, wire = u24)]
    pub id: Auto<u32>,
    /// The message.
    #[frame(trim_zeros)]
    pub message: Message,
    /// Later extensions of the message, or zeros that the sender did not leave out.
    #[frame(extra)]
    pub extra: Bytes<255>,
    /// The CRC of the header, the payload and the message's seed.
    #[frame(checksum = Mcrf4xx, over = length..=extra, seed = seed(id))]
    pub crc: Auto<u16>,
    /// Kept, and not verified.
    #[frame(when = signed)]
    pub signature: Option<Signature>,
}

/// Shows that the sender knows a secret key.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Signature {
    /// The link that the packet was sent on.
    pub link: u8,
    /// Since 2015, in steps of 10 µs.
    #[frame(wire = u48)]
    pub timestamp: u64,
    /// The start of a SHA-256 of the key and the packet.
    pub hash: [u8; 6],
}

/// A MAVLink message.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u32)]
pub enum Message {
    /// Says that a component is there, and what it is.
    #[frame(id = 0)]
    Heartbeat(Heartbeat),
    /// The receiver's own fix.
    #[frame(id = 24)]
    GpsRawInt(GpsRawInt),
    /// The vehicle's orientation.
    #[frame(id = 30)]
    Attitude(Attitude),
    /// The filtered position.
    #[frame(id = 33)]
    GlobalPositionInt(GlobalPositionInt),
    /// A command with up to seven parameters.
    #[frame(id = 76)]
    CommandLong(CommandLong),
    /// A line for the operator.
    #[frame(id = 253)]
    Statustext(Statustext),
    /// Any other message that has a [`seed`].
    #[frame(unknown)]
    Unknown {
        /// Its id.
        id: u32,
        /// Its bytes, as they were sent.
        payload: Bytes<255>,
    },
}

/// Says that a component is there, and what it is.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Heartbeat {
    /// The flight mode, in the autopilot's own numbering.
    pub custom_mode: u32,
    /// The kind of vehicle or component.
    pub kind: u8,
    /// The kind of autopilot.
    pub autopilot: u8,
    /// Flags; the top one says that the vehicle is armed.
    pub base_mode: u8,
    /// From starting up to in flight to failing.
    pub system_status: u8,
    /// The version of the message definitions.
    #[frame(default = 3)]
    pub mavlink_version: u8,
}

/// The receiver's own fix.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct GpsRawInt {
    /// Since 1970, or since the system started.
    #[frame(unit = "µs")]
    pub time: u64,
    /// North is positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub latitude: f64,
    /// East is positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub longitude: f64,
    /// Above sea level.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub altitude: f64,
    /// Horizontal dilution of precision.
    #[frame(wire = u16, scale = 0.01, none = 0xffff)]
    pub hdop: Option<f64>,
    /// Vertical dilution of precision.
    #[frame(wire = u16, scale = 0.01, none = 0xffff)]
    pub vdop: Option<f64>,
    /// Over the ground.
    #[frame(wire = u16, scale = 0.01, none = 0xffff, unit = "m/s")]
    pub speed: Option<f64>,
    /// Clockwise from true north.
    #[frame(wire = u16, scale = 0.01, none = 0xffff, unit = "°")]
    pub course: Option<f64>,
    /// 2 for two dimensions, 3 for three, and more with corrections.
    pub fix_type: u8,
    /// How many satellites are in view.
    #[frame(none = 255)]
    pub satellites: Option<u8>,
    /// Above the ellipsoid.
    #[frame(wire = i32, scale = 0.001, unit = "m", default = 0.0)]
    pub height: f64,
    /// The uncertainty of the position.
    #[frame(wire = u32, scale = 0.001, unit = "m", default = 0.0)]
    pub horizontal_accuracy: f64,
    /// The uncertainty of the altitude.
    #[frame(wire = u32, scale = 0.001, unit = "m", default = 0.0)]
    pub vertical_accuracy: f64,
    /// The uncertainty of the speed.
    #[frame(wire = u32, scale = 0.001, unit = "m/s", default = 0.0)]
    pub speed_accuracy: f64,
    /// The uncertainty of the course.
    #[frame(wire = u32, scale = 1e-5, unit = "°", default = 0.0)]
    pub course_accuracy: f64,
    /// Where the vehicle points; north is 360, and 0 says that the receiver cannot tell.
    #[frame(wire = u16, scale = 0.01, unit = "°", default = 0.0)]
    pub yaw: f64,
}

/// The vehicle's orientation.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Attitude {
    /// Since the system started.
    #[frame(unit = "ms")]
    pub uptime: u32,
    /// Right wing down is positive.
    #[frame(unit = "rad")]
    pub roll: f32,
    /// Nose up is positive.
    #[frame(unit = "rad")]
    pub pitch: f32,
    /// Clockwise from north.
    #[frame(unit = "rad")]
    pub yaw: f32,
    /// The rate of roll.
    #[frame(unit = "rad/s")]
    pub roll_rate: f32,
    /// The rate of pitch.
    #[frame(unit = "rad/s")]
    pub pitch_rate: f32,
    /// The rate of yaw.
    #[frame(unit = "rad/s")]
    pub yaw_rate: f32,
}

/// The filtered position.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct GlobalPositionInt {
    /// Since the system started.
    #[frame(unit = "ms")]
    pub uptime: u32,
    /// North is positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub latitude: f64,
    /// East is positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub longitude: f64,
    /// Above sea level.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub altitude: f64,
    /// Above the home position.
    #[frame(wire = i32, scale = 0.001, unit = "m")]
    pub relative_altitude: f64,
    /// North, east and down.
    #[frame(wire = i16, scale = 0.01, unit = "m/s")]
    pub velocity: [f64; 3],
    /// Where the vehicle points.
    #[frame(wire = u16, scale = 0.01, none = 0xffff, unit = "°")]
    pub heading: Option<f64>,
}

/// A command with up to seven parameters.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct CommandLong {
    /// Their meaning depends on the command.
    pub parameters: [f32; 7],
    /// The command's number.
    pub command: u16,
    /// The vehicle that is to obey.
    pub target_system: u8,
    /// The part of it; 0 for all.
    pub target_component: u8,
    /// How many times it has been sent before.
    #[frame(default = 0)]
    pub confirmation: u8,
}

/// A line for the operator.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Statustext {
    /// As in syslog: from 0, an emergency, to 7, for debugging.
    pub severity: u8,
    /// The text, or a chunk of it.
    pub text: FixedText<50>,
    /// The same for all chunks of a text; 0 if there is just one.
    #[frame(default = 0)]
    pub text_id: u16,
    /// The chunk's place, from 0.
    #[frame(default = 0)]
    pub chunk: u8,
}
