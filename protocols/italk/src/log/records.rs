//! What the logger stores.

use core::fmt::{self, Write as _};

use gnss_core::{Error, ErrorKind, Frame};

/// Describes one log.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "LOG_INFO")]
pub struct LogInfo {
    /// Its number, from 1.
    pub log: u16,
    /// The items in it.
    pub item_count: u16,
    /// Where its first item lies in the logger's file.
    pub offset: u32,
    /// The size of each item, in words.
    pub item_words: u16,
    /// The id of the datum that was in use when it began.
    pub datum: u16,
    /// What it holds.
    pub filter: LogFilter,
    /// Its name.
    pub name: LogName,
    /// Room for a checksum, which the receiver does not use.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Which fixes are logged, and how much of each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "LOG_FILTER")]
pub struct LogFilter {
    /// How much of a fix is kept.
    #[frame(default = DataLevel::Climb, range = 1..=6)]
    pub level: DataLevel,
    /// The least time between items.
    #[frame(unit = "s", default = 1)]
    pub minimum_interval: u32,
    /// The time after which an item is logged in any case; 0 for no limit.
    #[frame(unit = "s", default = 0)]
    pub maximum_interval: u32,
    /// The least distance between items.
    #[frame(unit = "m", default = 0)]
    pub minimum_movement: u32,
    /// The distance after which an item is logged in any case; 0 for no limit.
    #[frame(unit = "m", default = 0)]
    pub maximum_movement: u32,
}

/// How much of a fix is logged. Each level adds to the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum DataLevel {
    /// Latitude and longitude.
    #[default]
    Position = 1,
    /// The GPS time too.
    Time = 2,
    /// The height too.
    Height = 3,
    /// The quality of the fix too.
    Quality = 4,
    /// Speed and course too.
    Motion = 5,
    /// The vertical speed too.
    Climb = 6,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// What the logger does when navigation starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum LogStartMode {
    /// Nothing.
    #[default]
    Disabled = 0,
    /// It adds to the last log, the next time only.
    ContinueOnce = 1,
    /// It begins a log, the next time only.
    NewOnce = 3,
    /// It adds to the last log, every time.
    ContinueAlways = 5,
    /// It begins a log, every time.
    NewAlways = 7,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// A log's name. Unconfirmed: it is taken to hold a character in each word, and zeros after the last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct LogName(pub [u16; 10]);

impl LogName {
    /// The name, if it has ten characters or fewer.
    pub fn new(name: &str) -> Result<Self, Error> {
        let mut words = [0; 10];
        let found = name.encode_utf16().count();
        if found > words.len() {
            return Err(Error::new(ErrorKind::Length { found, min: 0, max: words.len() }, 0));
        }
        words.iter_mut().zip(name.encode_utf16()).for_each(|(word, unit)| *word = unit);
        Ok(Self(words))
    }
}

impl fmt::Display for LogName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        char::decode_utf16(self.0.into_iter().take_while(|&word| word != 0))
            .try_for_each(|character| f.write_char(character.unwrap_or(char::REPLACEMENT_CHARACTER)))
    }
}

/// One logged fix, cut short by the log's [`DataLevel`].
///
/// The fields keep their wire integers, so that a full reply stays small; methods of the same names give physical
/// values. Unconfirmed: latitude and longitude are taken to be signed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "LOG_ITEM_PACKED")]
pub struct LogItem {
    /// The latitude, north positive.
    #[frame(scale = 1e-7, unit = "°")]
    pub latitude: i32,
    /// The longitude, east positive.
    #[frame(scale = 1e-7, unit = "°")]
    pub longitude: i32,
    /// The time of the fix.
    pub time: Option<LogTime>,
    /// The height above the ellipsoid, held within -535 to 65,000 m.
    #[frame(offset = -535.0, unit = "m")]
    pub height: Option<u16>,
    /// The quality of the fix.
    pub quality: Option<LogQuality>,
    /// The horizontal speed.
    #[frame(scale = 0.01, unit = "m/s")]
    pub speed: Option<u16>,
    /// The direction of travel, from true north.
    #[frame(scale = 0.01, unit = "°")]
    pub course: Option<u16>,
    /// The vertical speed.
    #[frame(scale = 0.01, unit = "m/s")]
    pub climb_rate: Option<i16>,
}

/// The GPS time of a logged fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct LogTime {
    /// The time of week.
    #[frame(bits = 0..=19, unit = "s")]
    pub time_of_week: u32,
    /// The week.
    #[frame(bits = 20..=31)]
    pub week: u16,
}

/// The quality of a logged fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct LogQuality {
    /// The satellites in the fix.
    #[frame(bits = 0..=3)]
    pub satellite_count: u8,
    /// The fix is 3D. Unconfirmed: a set bit is taken to mean 3D, not 2D.
    #[frame(bit = 4)]
    pub three_dimensional: bool,
    /// The horizontal dilution of precision.
    #[frame(bits = 8..=15, scale = 0.1)]
    pub hdop: u8,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u8,
}
