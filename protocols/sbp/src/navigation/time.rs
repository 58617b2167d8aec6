//! Time.

use gnss_core::Frame;

same_layout! {
    /// The GPS time of the solution messages that follow.
    #[doc(alias = "MSG_GPS_TIME")]
    pub struct GpsTime;
    /// The GPS time of the GNSS-only solution messages that follow.
    #[doc(alias = "MSG_GPS_TIME_GNSS")]
    pub struct GpsTimeGnss;

    derive(Copy, Eq) {
        /// GPS week number.
        #[frame(unit = "weeks")]
        pub wn: u16,
        /// GPS time of week.
        #[frame(unit = "ms")]
        pub tow: u32,
        /// What to add to `tow`, which is rounded: up to half a millisecond either way.
        #[frame(unit = "ns")]
        pub ns_residual: i32,
        /// Where the time comes from.
        pub flags: GpsTimeFlags,
    }
}

/// The origin of a GPS time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct GpsTimeFlags {
    /// Where the time comes from.
    #[frame(bits = 0..=2)]
    pub time_source: TimeSource,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Where a time comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum TimeSource {
    /// Nowhere: do not use it.
    #[default]
    Invalid = 0,
    /// A GNSS solution.
    Gnss = 1,
    /// The receiver's clock, run on from an earlier solution.
    Propagated = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

same_layout! {
    /// The UTC date and time of a solution.
    #[doc(alias = "MSG_UTC_TIME")]
    pub struct UtcTime;
    /// The UTC date and time of a GNSS-only solution.
    #[doc(alias = "MSG_UTC_TIME_GNSS")]
    pub struct UtcTimeGnss;

    derive(Copy, Eq) {
        /// Where the time and the leap seconds come from.
        pub flags: UtcTimeFlags,
        /// GPS time of week.
        #[frame(unit = "ms")]
        pub tow: u32,
        /// The year, in full.
        pub year: u16,
        /// Month, 1 to 12.
        pub month: u8,
        /// Day of the month, from 1.
        pub day: u8,
        /// Hour, 0 to 23.
        pub hours: u8,
        /// Minute, 0 to 59.
        pub minutes: u8,
        /// Whole seconds, 0 to 60.
        pub seconds: u8,
        /// The fraction of the second.
        #[frame(unit = "ns")]
        pub ns: u32,
    }
}

/// The origin of a UTC time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct UtcTimeFlags {
    /// Where the time comes from.
    #[frame(bits = 0..=2)]
    pub time_source: TimeSource,
    /// Where the count of leap seconds comes from.
    #[frame(bits = 3..=4)]
    pub offset_source: UtcOffsetSource,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// Where a count of leap seconds comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum UtcOffsetSource {
    /// The firmware, so it may be out of date.
    #[default]
    FactoryDefault = 0,
    /// An earlier session.
    Stored = 1,
    /// The satellites, since power-on.
    Decoded = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The latest or next leap second.
#[doc(alias = "MSG_UTC_LEAP_SECOND")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct UtcLeapSecond {
    /// Reserved.
    #[frame(reserved)]
    pub reserved_0: i16,
    /// Reserved.
    #[frame(reserved)]
    pub reserved_1: i16,
    /// Reserved.
    #[frame(reserved)]
    pub reserved_2: i8,
    /// GPS time less UTC, before it.
    #[frame(unit = "s")]
    pub count_before: i8,
    /// Reserved.
    #[frame(reserved)]
    pub reserved_3: u16,
    /// Reserved.
    #[frame(reserved)]
    pub reserved_4: u16,
    /// The GPS week in which it falls.
    #[frame(unit = "weeks")]
    pub ref_wn: u16,
    /// The day of that week.
    pub ref_dn: u8,
    /// GPS time less UTC, after it.
    #[frame(unit = "s")]
    pub count_after: i8,
}

/// How old the corrections in the solution are.
#[doc(alias = "MSG_AGE_CORRECTIONS")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct AgeCorrections {
    /// GPS time of week.
    #[frame(unit = "ms")]
    pub tow: u32,
    /// Their age; 65535 on the wire if there are none.
    #[frame(scale = 0.1, unit = "s")]
    pub age: u16,
}
