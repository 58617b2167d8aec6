//! The proprietary sentences of Conexant's (Rockwell's) Zodiac receivers, whose addresses start with `PRWI`.

use gnss_core::Frame;

use crate::field::{Date, Hex, Integer, Latitude, Letter, Longitude, Number, TextField, Time, empty};

/// The results of the built-in test. A part that is not fitted counts as failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "PRWIBIT")]
pub struct ZodiacTestResults {
    /// 0 if the ROM passed.
    pub rom_failure: Hex<u16, 4>,
    /// 0 if the RAM passed.
    pub ram_failure: Hex<u16, 4>,
    /// 0 if the EEPROM passed.
    pub eeprom_failure: Hex<u16, 4>,
    /// 0 if the dual-port RAM passed.
    pub dual_port_ram_failure: Hex<u16, 4>,
    /// 0 if the signal processor passed.
    pub signal_processor_failure: Hex<u16, 4>,
    /// 0 if the real-time clock passed.
    pub real_time_clock_failure: Hex<u16, 4>,
    /// The receive errors on serial port 1.
    pub port_1_errors: Integer<u32>,
    /// The receive errors on serial port 2.
    pub port_2_errors: Integer<u32>,
    /// The characters received on serial port 1.
    pub port_1_received: Integer<u32>,
    /// The characters received on serial port 2.
    pub port_2_received: Integer<u32>,
    /// The firmware's version.
    pub software_version: Number<2, 2>,
}

/// An error in the firmware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "PRWIERR")]
pub struct ZodiacError {
    /// The kind of error.
    pub class: Integer<ErrorClass>,
    /// The number of the exception, trap or error.
    pub number: Integer<u32>,
    /// The word address at which it happened.
    pub address: Hex<u32, 6>,
}

/// The kind of a [`ZodiacError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum ErrorClass {
    /// An exception in user mode.
    UserModeException = 0,
    /// An exception in executive mode.
    ExecutiveModeException = 1,
    /// A trap.
    Trap = 2,
    /// An error in the executive.
    ExecutiveError = 3,
    /// An error in an executive service routine.
    ServiceRoutineError = 4,
    /// An error in user code.
    UserError = 5,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The receiver's identity. It comes at start-up, once the receiver takes input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "PRWIRID")]
pub struct ZodiacReceiverId {
    /// The number of channels.
    pub channel_count: Integer<u8, 2>,
    /// The firmware's version.
    pub software_version: Number<2, 2>,
    /// The firmware's date, as `mm/dd/yy`.
    pub software_date: TextField,
    /// How the firmware was built.
    pub options: Hex<FirmwareOptions, 4>,
    /// Not used.
    #[frame(reserved)]
    pub reserved: TextField,
}

/// How a receiver's firmware was built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct FirmwareOptions {
    /// To use the least ROM.
    #[frame(bit = 0)]
    pub minimal_rom: bool,
    /// To use the least RAM.
    #[frame(bit = 1)]
    pub minimal_ram: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// What each channel is tracking.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "PRWIZCH")]
pub struct ZodiacChannels {
    /// The channels, from 1 to 12.
    pub channels: [Channel; 12],
}

/// One channel of a Zodiac receiver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct Channel {
    /// The satellite; 0 if the channel is idle.
    pub satellite: Integer<u8, 2>,
    /// How far the channel has come with it.
    pub status: Hex<ChannelStatus>,
}

/// How far a channel has come with its satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct ChannelStatus {
    /// It is in the fix.
    #[frame(bit = 0)]
    pub used: bool,
    /// Its ephemeris is known.
    #[frame(bit = 1)]
    pub has_ephemeris: bool,
    /// It is being tracked.
    #[frame(bit = 2)]
    pub tracked: bool,
    /// There are differential corrections for it.
    #[frame(bit = 3)]
    pub has_corrections: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Runs the built-in test, which ends with a [`ZodiacTestResults`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "PRWIIBIT")]
pub struct ZodiacTest {
    /// Not used.
    #[frame(reserved)]
    pub reserved: TextField,
}

/// Sets when a sentence is sent. An empty field leaves its setting as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "PRWIILOG")]
pub struct ZodiacLogControl {
    /// The sentence's three letters, or `???` for all of them.
    pub sentence: TextField,
    /// Whether to send it.
    #[frame(default = Letter::default(), range = [b'A', b'V'])]
    pub enabled: Letter<Answer>,
    /// What makes the receiver send it.
    #[frame(default = Letter::default(), range = [b'T', b'U'])]
    pub trigger: Letter<Trigger>,
    /// The time between sentences; 0 for one only.
    #[frame(unit = "s", default = Number::default(), range = 0..)]
    pub interval: Number<1, 0>,
    /// The time of the first, from the start of the minute.
    #[frame(unit = "s", default = Number::default(), range = 0..=60)]
    pub offset: Number<1, 0>,
}

/// No or yes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Answer {
    /// Yes.
    Yes = b'A',
    /// No.
    No = b'V',
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What makes a receiver send a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Trigger {
    /// The clock.
    OnTime = b'T',
    /// New data.
    OnUpdate = b'U',
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Resets the receiver, or tells it where and when it is. An empty field leaves its value as it is.
///
/// Latitude and longitude go together, as do speed and course, and time and date; a magnetic course needs the position,
/// time and date. The last fields may be missing from a sentence that is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "PRWIINIT")]
pub struct ZodiacInitialize {
    /// Whether to restart the firmware.
    #[frame(default = Letter::default(), range = [b'A', b'V'])]
    pub reset: Letter<Answer>,
    /// Not used.
    #[frame(reserved)]
    pub reserved: [TextField; 2],
    /// The latitude, north positive.
    #[frame(unit = "°", default = Latitude::default())]
    pub latitude: Latitude,
    /// The longitude, east positive.
    #[frame(unit = "°", default = Longitude::default())]
    pub longitude: Longitude,
    /// The altitude.
    #[frame(unit = "m", default = empty())]
    pub altitude: Option<Number>,
    /// The speed over the ground.
    #[frame(default = empty(), range = 0..)]
    pub speed: Option<Number>,
    /// Its unit.
    #[frame(default = empty(), range = [b'K', b'M', b'N'])]
    pub speed_unit: Option<Letter<SpeedUnit>>,
    /// The direction of travel.
    #[frame(unit = "°", default = empty(), range = 0..=360)]
    pub course: Option<Number>,
    /// The north that it is measured from.
    #[frame(default = empty(), range = [b'M', b'T'])]
    pub course_reference: Option<Letter<North>>,
    /// The UTC time.
    #[frame(default = empty())]
    pub time: Option<Time>,
    /// The UTC date.
    #[frame(default = empty())]
    pub date: Option<Date>,
}

impl Default for ZodiacInitialize {
    /// All 14 fields, each empty.
    fn default() -> Self {
        Self {
            reset: Letter::default(),
            reserved: Default::default(),
            latitude: Latitude::default(),
            longitude: Longitude::default(),
            altitude: empty(),
            speed: empty(),
            speed_unit: empty(),
            course: empty(),
            course_reference: empty(),
            time: empty(),
            date: empty(),
        }
    }
}

/// The unit of a speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SpeedUnit {
    /// Metres a second.
    MetersPerSecond = b'M',
    /// Knots.
    Knots = b'N',
    /// Kilometres an hour.
    KilometersPerHour = b'K',
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What a course is measured from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum North {
    /// True north.
    True = b'T',
    /// Magnetic north.
    Magnetic = b'M',
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Switches the serial port to another protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "PRWIIPRO")]
pub struct ZodiacProtocol {
    /// Not used.
    #[frame(reserved)]
    pub reserved: TextField,
    /// `RBIN` for Zodiac binary.
    #[frame(default = ZodiacProtocol::binary().protocol)]
    pub protocol: TextField,
}

impl ZodiacProtocol {
    /// The command that switches to Zodiac binary.
    pub fn binary() -> Self {
        Self { protocol: TextField::new("RBIN").unwrap_or_default(), ..Self::default() }
    }
}
