//! Position, velocity and time.

use gnss_core::Frame;

use crate::field::{
    CalendarDate, Date, Integer, Latitude, Letter, Longitude, Measure, Number, Offset, TextField, Time, Variation,
    empty, full_year,
};

/// A fix with its height and quality.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GGA")]
pub struct Gga {
    /// The UTC time of the fix.
    pub time: Time,
    /// The latitude, north positive.
    #[frame(unit = "°")]
    pub latitude: Latitude,
    /// The longitude, east positive.
    #[frame(unit = "°")]
    pub longitude: Longitude,
    /// The kind of fix.
    pub quality: Integer<FixQuality>,
    /// The number of satellites in the fix.
    pub satellite_count: Integer<u8, 2>,
    /// The horizontal dilution of precision.
    pub hdop: Number,
    /// The antenna's height above mean sea level.
    #[frame(unit = "m")]
    pub altitude: Measure<'M'>,
    /// The height of mean sea level above the ellipsoid.
    #[frame(unit = "m")]
    pub geoid_separation: Measure<'M'>,
    /// The age of the corrections.
    #[frame(unit = "s")]
    pub differential_age: Option<Number>,
    /// The station that the corrections come from.
    pub differential_station: Option<Integer<u16, 4>>,
}

impl Default for Gga {
    /// The fields of version 2.0, each empty.
    fn default() -> Self {
        Self {
            time: Time::default(),
            latitude: Latitude::default(),
            longitude: Longitude::default(),
            quality: Integer::default(),
            satellite_count: Integer::default(),
            hdop: Number::default(),
            altitude: Measure::default(),
            geoid_separation: Measure::default(),
            differential_age: empty(),
            differential_station: empty(),
        }
    }
}

/// A fix from one or more constellations. Receivers that use several send it beside `GGA`, or in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNS")]
pub struct Gns {
    /// The UTC time of the fix.
    pub time: Time,
    /// The latitude, north positive.
    #[frame(unit = "°")]
    pub latitude: Latitude,
    /// The longitude, east positive.
    #[frame(unit = "°")]
    pub longitude: Longitude,
    /// A letter for the kind of fix from each of GPS, GLONASS, Galileo, BeiDou, QZSS and NavIC, as in `AANN`.
    pub modes: TextField,
    /// The number of satellites in the fix.
    pub satellite_count: Integer<u8, 2>,
    /// The horizontal dilution of precision.
    pub hdop: Number,
    /// The antenna's height above mean sea level.
    #[frame(unit = "m")]
    pub altitude: Number,
    /// The height of mean sea level above the ellipsoid.
    #[frame(unit = "m")]
    pub geoid_separation: Number,
    /// The age of the corrections.
    #[frame(unit = "s")]
    pub differential_age: Option<Number>,
    /// The station that the corrections come from.
    pub differential_station: Option<Integer<u16, 4>>,
    /// The integrity of the fix, from version 4.1 on.
    pub navigation_status: Option<Letter<NavigationStatus>>,
}

impl Default for Gns {
    /// The fields of version 3.0, each empty.
    fn default() -> Self {
        Self {
            time: Time::default(),
            latitude: Latitude::default(),
            longitude: Longitude::default(),
            modes: TextField::default(),
            satellite_count: Integer::default(),
            hdop: Number::default(),
            altitude: Number::default(),
            geoid_separation: Number::default(),
            differential_age: empty(),
            differential_station: empty(),
            navigation_status: None,
        }
    }
}

impl Gns {
    /// The kind of fix from each constellation, in the order of [`modes`](Self::modes).
    pub fn each_mode(&self) -> impl Iterator<Item = Mode> {
        self.modes.as_str().bytes().map(|letter| Mode::from(letter.to_ascii_uppercase()))
    }
}

/// A fix with its date, speed and course.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "RMC")]
pub struct Rmc {
    /// The UTC time of the fix.
    pub time: Time,
    /// Whether the fix is good.
    pub status: Letter<Status>,
    /// The latitude, north positive.
    #[frame(unit = "°")]
    pub latitude: Latitude,
    /// The longitude, east positive.
    #[frame(unit = "°")]
    pub longitude: Longitude,
    /// The speed over the ground.
    #[frame(unit = "kn")]
    pub speed: Number,
    /// The direction of travel, from true north.
    #[frame(unit = "°")]
    pub course: Number,
    /// The UTC date of the fix.
    pub date: Date,
    /// The direction of magnetic north, east positive.
    #[frame(unit = "°")]
    pub magnetic_variation: Option<Variation>,
    /// The kind of fix, from version 2.3 on.
    pub mode: Option<Letter<Mode>>,
    /// The integrity of the fix, from version 4.1 on.
    pub navigation_status: Option<Letter<NavigationStatus>>,
}

impl Default for Rmc {
    /// The fields of version 2.0, each empty.
    fn default() -> Self {
        Self {
            time: Time::default(),
            status: Letter::default(),
            latitude: Latitude::default(),
            longitude: Longitude::default(),
            speed: Number::default(),
            course: Number::default(),
            date: Date::default(),
            magnetic_variation: empty(),
            mode: None,
            navigation_status: None,
        }
    }
}

/// A latitude and longitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GLL")]
pub struct Gll {
    /// The latitude, north positive.
    #[frame(unit = "°")]
    pub latitude: Latitude,
    /// The longitude, east positive.
    #[frame(unit = "°")]
    pub longitude: Longitude,
    /// The UTC time of the fix, from version 2.0 on.
    pub time: Option<Time>,
    /// Whether the fix is good, from version 2.0 on.
    pub status: Option<Letter<Status>>,
    /// The kind of fix, from version 2.3 on.
    pub mode: Option<Letter<Mode>>,
}

impl Default for Gll {
    /// The fields of version 2.0, each empty.
    fn default() -> Self {
        Self {
            latitude: Latitude::default(),
            longitude: Longitude::default(),
            time: empty(),
            status: empty(),
            mode: None,
        }
    }
}

/// Course and speed over the ground.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "VTG")]
pub struct Vtg {
    /// The direction of travel, from true north.
    #[frame(unit = "°")]
    pub course: Measure<'T'>,
    /// The same, from magnetic north.
    #[frame(unit = "°")]
    pub magnetic_course: Measure<'M'>,
    /// The speed in knots.
    #[frame(unit = "kn")]
    pub speed: Measure<'N'>,
    /// The speed in kilometres an hour.
    #[frame(unit = "km/h")]
    pub speed_kmh: Measure<'K'>,
    /// The kind of fix, from version 2.3 on.
    pub mode: Option<Letter<Mode>>,
}

/// Course and speed over the ground as before version 2.0, with no unit letters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct VtgV1 {
    /// The direction of travel, from true north.
    #[frame(unit = "°")]
    pub course: Number,
    /// The same, from magnetic north.
    #[frame(unit = "°")]
    pub magnetic_course: Number,
    /// The speed in knots.
    #[frame(unit = "kn")]
    pub speed: Number,
    /// The speed in kilometres an hour.
    #[frame(unit = "km/h")]
    pub speed_kmh: Number,
}

/// The time and date, with the year in full.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "ZDA")]
pub struct Zda {
    /// The UTC time.
    pub time: Time,
    /// The UTC day of the month.
    pub day: Integer<u8, 2>,
    /// The UTC month.
    pub month: Integer<u8, 2>,
    /// The UTC year.
    pub year: Integer<u16, 4>,
    /// The hours between the local zone and UTC.
    #[frame(unit = "h")]
    pub zone_hours: Option<Integer<i8, 2>>,
    /// The minutes on top of those, with the same sign.
    #[frame(unit = "min")]
    pub zone_minutes: Option<Integer<i8, 2>>,
}

impl Default for Zda {
    /// The fields of version 2.0, each empty.
    fn default() -> Self {
        Self {
            time: Time::default(),
            day: Integer::default(),
            month: Integer::default(),
            year: Integer::default(),
            zone_hours: empty(),
            zone_minutes: empty(),
        }
    }
}

impl Zda {
    /// The date, unless a part is empty or there is no such day. A year below 100 is from 1980 to 2079, as in `RMC`.
    pub fn date(&self) -> Option<CalendarDate> {
        let year = self.year.value()?;
        // Four zeros stand for no year, and not for 2000.
        let year = if self.year.as_str().len() <= 2 || (1..100).contains(&year) { full_year(year) } else { year };
        let date = CalendarDate { year, month: self.month.value()?, day: self.day.value()? };
        Some(date).filter(CalendarDate::is_valid)
    }
}

/// The datum that the positions after it are on. Each offset is the local datum's value less the reference datum's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "DTM")]
pub struct Dtm {
    /// The local datum: `W84`, `W72`, `S85`, `P90`, `999` for the user's own, or a code of the IHO.
    pub datum: TextField,
    /// A letter for a part of that datum.
    pub subdivision: TextField,
    /// In minutes of arc, north positive.
    #[frame(unit = "′")]
    pub latitude_offset: Offset<'N', 'S'>,
    /// In minutes of arc, east positive.
    #[frame(unit = "′")]
    pub longitude_offset: Offset<'E', 'W'>,
    /// In metres.
    #[frame(unit = "m")]
    pub altitude_offset: Number,
    /// The datum that the offsets are from, mostly `W84`.
    pub reference_datum: TextField,
}

/// The kind of fix in a [`Gga`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum FixQuality {
    /// There is no fix.
    Invalid = 0,
    /// From the satellites alone.
    Autonomous = 1,
    /// With corrections from a station or from SBAS.
    Differential = 2,
    /// From the military's precise service.
    Precise = 3,
    /// Real-time kinematic, with whole cycles resolved.
    RtkFixed = 4,
    /// Real-time kinematic, without.
    RtkFloat = 5,
    /// By dead reckoning.
    Estimated = 6,
    /// Entered by hand.
    Manual = 7,
    /// From a simulator.
    Simulated = 8,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Whether a fix is good.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Status {
    /// It is.
    Valid = b'A',
    /// It is not.
    Invalid = b'V',
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The kind of fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Mode {
    /// From the satellites alone.
    Autonomous = b'A',
    /// With corrections from a station or from SBAS.
    Differential = b'D',
    /// By dead reckoning.
    Estimated = b'E',
    /// Real-time kinematic, without whole cycles resolved.
    RtkFloat = b'F',
    /// Entered by hand.
    Manual = b'M',
    /// There is no fix.
    Invalid = b'N',
    /// From a precise service.
    Precise = b'P',
    /// Real-time kinematic, with whole cycles resolved.
    RtkFixed = b'R',
    /// From a simulator.
    Simulated = b'S',
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What integrity monitoring says of a fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum NavigationStatus {
    /// It is as accurate as required.
    Safe = b'S',
    /// Its integrity is not known.
    Caution = b'C',
    /// It is less accurate than required.
    Unsafe = b'U',
    /// The receiver does not say.
    Unavailable = b'V',
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}
