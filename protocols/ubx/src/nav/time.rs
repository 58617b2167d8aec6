//! The time in each system, leap seconds and the receiver's clock.

use gnss_core::Frame;

use crate::UtcStandard;

/// NAV-TIMEGPS: GPS time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-TIMEGPS")]
pub struct NavTimeGps {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// To add to the time of week. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// The GPS week.
    pub week: i16,
    /// How far GPS time is ahead of UTC.
    #[frame(unit = "s")]
    pub leap_seconds: i8,
    /// Which of these hold.
    pub valid: WeekTimeValidity,
    /// Estimated error of the time.
    #[frame(unit = "ns")]
    pub time_accuracy: u32,
}

/// Which parts of a system's time hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct WeekTimeValidity {
    /// The time of week is known.
    #[frame(bit = 0)]
    pub time_of_week: bool,
    /// The week is known.
    #[frame(bit = 1)]
    pub week: bool,
    /// The leap seconds are known, and are not the firmware's default.
    #[frame(bit = 2)]
    pub leap_seconds: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// NAV-TIMEUTC: the date and time in UTC.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-TIMEUTC")]
pub struct NavTimeUtc {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Estimated error of the time.
    #[frame(unit = "ns")]
    pub time_accuracy: u32,
    /// To add to the second. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// The year, in UTC.
    pub year: u16,
    /// 1 to 12.
    pub month: u8,
    /// 1 to 31.
    pub day: u8,
    /// 0 to 23.
    pub hour: u8,
    /// 0 to 59.
    pub minute: u8,
    /// 0 to 60.
    pub second: u8,
    /// Which parts hold.
    pub valid: UtcValidity,
}

/// Which parts of a UTC time hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct UtcValidity {
    /// The time of week is known.
    #[frame(bit = 0)]
    pub time_of_week: bool,
    /// The week is known.
    #[frame(bit = 1)]
    pub week: bool,
    /// The leap seconds are known too.
    #[frame(bit = 2)]
    pub utc: bool,
    /// The parameters of UTC are authenticated.
    #[frame(bit = 3)]
    pub authenticated: bool,
    /// Whose UTC it is.
    #[frame(bits = 4..=7)]
    pub standard: UtcStandard,
}

/// NAV-TIMEGLO: GLONASS time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-TIMEGLO")]
pub struct NavTimeGlo {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// In GLONASS time.
    #[frame(unit = "s")]
    pub second_of_day: u32,
    /// To add to the second. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// Within the four-year interval, from 1.
    pub day: u16,
    /// The four-year interval; 1 began in 1996.
    pub interval: u8,
    /// Which of these hold.
    pub valid: GlonassTimeValidity,
    /// Estimated error of the time.
    #[frame(unit = "ns")]
    pub time_accuracy: u32,
}

/// Which parts of a GLONASS time hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct GlonassTimeValidity {
    /// The time of day is known.
    #[frame(bit = 0)]
    pub time_of_day: bool,
    /// The day and the interval are known.
    #[frame(bit = 1)]
    pub date: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// NAV-TIMEBDS: BeiDou time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-TIMEBDS")]
pub struct NavTimeBds {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// In BeiDou time.
    #[frame(unit = "s")]
    pub second_of_week: u32,
    /// To add to the second. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// The BeiDou week.
    pub week: i16,
    /// How far BeiDou time is ahead of UTC.
    #[frame(unit = "s")]
    pub leap_seconds: i8,
    /// Which of these hold.
    pub valid: WeekTimeValidity,
    /// Estimated error of the time.
    #[frame(unit = "ns")]
    pub time_accuracy: u32,
}

/// NAV-TIMEGAL: Galileo time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-TIMEGAL")]
pub struct NavTimeGal {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// In Galileo time.
    #[frame(unit = "s")]
    pub second_of_week: u32,
    /// To add to the second. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// The Galileo week.
    pub week: i16,
    /// How far Galileo time is ahead of UTC.
    #[frame(unit = "s")]
    pub leap_seconds: i8,
    /// Which of these hold.
    pub valid: WeekTimeValidity,
    /// Estimated error of the time.
    #[frame(unit = "ns")]
    pub time_accuracy: u32,
}

/// NAV-TIMEQZSS: QZSS time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-TIMEQZSS")]
pub struct NavTimeQzss {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// In QZSS time.
    #[frame(unit = "s")]
    pub second_of_week: u32,
    /// To add to the second. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// The QZSS week.
    pub week: i16,
    /// How far QZSS time is ahead of UTC.
    #[frame(unit = "s")]
    pub leap_seconds: i8,
    /// Which of these hold.
    pub valid: WeekTimeValidity,
    /// Estimated error of the time.
    #[frame(unit = "ns")]
    pub time_accuracy: u32,
}

/// NAV-TIMENAVIC: NavIC time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-TIMENAVIC")]
pub struct NavTimeNavic {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// In NavIC time.
    #[frame(unit = "s")]
    pub second_of_week: u32,
    /// To add to the second. It is often negative.
    #[frame(unit = "ns")]
    pub nanosecond: i32,
    /// The NavIC week.
    pub week: i16,
    /// How far NavIC time is ahead of UTC.
    #[frame(unit = "s")]
    pub leap_seconds: i8,
    /// Which of these hold.
    pub valid: WeekTimeValidity,
    /// Estimated error of the time.
    #[frame(unit = "ns")]
    pub time_accuracy: u32,
}

/// NAV-TIMELS: the leap seconds, and their next or last change.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-TIMELS")]
pub struct NavTimeLs {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 3],
    /// Where `leap_seconds` came from.
    pub source: LeapSecondSource,
    /// How far GPS time is ahead of UTC.
    #[frame(unit = "s")]
    pub leap_seconds: i8,
    /// Where the news of a change came from.
    pub change_source: LeapChangeSource,
    /// The coming change; 0 if none is planned.
    #[frame(unit = "s")]
    pub change: i8,
    /// Until the next change, or negative since the last.
    #[frame(unit = "s")]
    pub time_to_change: i32,
    /// The GPS week of that change.
    pub change_week: u16,
    /// Its day of the week; Sunday is 1.
    pub change_day: u16,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 3],
    /// Which of these hold.
    pub valid: LeapSecondValidity,
}

/// Where the number of leap seconds came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum LeapSecondSource {
    /// A default, which may be out of date.
    #[default]
    Firmware = 0,
    /// The difference between those two times.
    GpsAndGlonass = 1,
    /// GPS.
    Gps = 2,
    /// SBAS.
    Sbas = 3,
    /// BeiDou.
    Beidou = 4,
    /// Galileo.
    Galileo = 5,
    /// Assistance data.
    Aiding = 6,
    /// A setting.
    Configured = 7,
    /// NavIC.
    Navic = 8,
    /// The receiver cannot tell.
    Undetermined = 255,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8) = 9,
}

/// Where the news of a leap second came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum LeapChangeSource {
    /// There is none.
    #[default]
    None = 0,
    /// GPS.
    Gps = 2,
    /// SBAS.
    Sbas = 3,
    /// BeiDou.
    Beidou = 4,
    /// Galileo.
    Galileo = 5,
    /// GLONASS.
    Glonass = 6,
    /// NavIC.
    Navic = 7,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What is known of leap seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct LeapSecondValidity {
    /// Their number is known.
    #[frame(bit = 0)]
    pub leap_seconds: bool,
    /// The time of the change is known.
    #[frame(bit = 1)]
    pub time_to_change: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// NAV-TIMETRUSTED: a trusted time from outside, carried forward and compared with the receiver's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-TIMETRUSTED")]
pub struct NavTimeTrusted {
    /// The layout's version.
    pub version: u8,
    /// The time system: 0 none, 1 GPS, 2 Galileo, 3 BeiDou, 15 NavIC.
    pub reference: u8,
    /// Which values hold.
    pub valid: TrustedTimeValidity,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The week of the time that was given.
    pub initial_week: u16,
    /// The week of that time, carried forward to this epoch.
    pub propagated_week: u16,
    /// The time that was given.
    #[frame(unit = "ms")]
    pub initial_time_of_week: u32,
    /// That time, carried forward.
    #[frame(unit = "ms")]
    pub propagated_time_of_week: u32,
    /// The error of the time that was given.
    #[frame(unit = "ms")]
    pub initial_accuracy: u32,
    /// Its error now.
    #[frame(unit = "ms")]
    pub propagated_accuracy: u32,
    /// The receiver's time less the trusted one, in whole seconds.
    #[frame(unit = "s")]
    pub difference_seconds: i32,
    /// The rest of that difference.
    #[frame(unit = "ms")]
    pub difference_milliseconds: i32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 4],
}

/// Which values of a trusted time hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct TrustedTimeValidity {
    /// The trusted time.
    #[frame(bit = 0)]
    pub time: bool,
    /// Its difference from the receiver's.
    #[frame(bit = 1)]
    pub difference: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// NAV-CLOCK: the receiver's clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-NAV-CLOCK")]
pub struct NavClock {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// Its offset from system time.
    #[frame(unit = "ns")]
    pub bias: i32,
    /// How fast the offset grows.
    #[frame(unit = "ns/s")]
    pub drift: i32,
    /// Estimated error of the time.
    #[frame(unit = "ns")]
    pub time_accuracy: u32,
    /// Estimated error of the drift.
    #[frame(unit = "ps/s")]
    pub frequency_accuracy: u32,
}
