//! Motion alarms and their sensor logs.

use gnss_core::{Frame, List};

use crate::MAX_PAYLOAD_LEN;

/// A sensor has passed its threshold. A long log around that moment comes in parts, which a
/// `MotionJoiner` puts together.
#[doc(alias = "MOTION_ALARM")]
#[derive(Clone, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct MotionAlarm {
    /// The kind of alarm.
    pub alarm_type: MotionCause,
    /// None are defined.
    #[frame(reserved)]
    pub flags: u8,
    /// The same in all parts of one log.
    pub data_set_id: u8,
    /// Unused.
    #[frame(reserved)]
    pub padding: u8,
    /// Which part this is, from 1.
    pub part: u8,
    /// How many parts there are.
    pub part_count: u8,
    /// To be added to the timestamp.
    #[frame(unit = "ms")]
    pub milliseconds: u16,
    /// When the alarm was raised, since 1970 with leap seconds included.
    #[frame(unit = "s")]
    pub timestamp: u32,
    /// Latitude, north positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub latitude: f64,
    /// Longitude, east positive.
    #[frame(wire = i32, scale = 1e-7, unit = "°")]
    pub longitude: f64,
    /// Age of the position; 255 for that or more.
    #[frame(unit = "s")]
    pub fix_age: u8,
    /// What raised the alarm.
    pub trigger: MotionCause,
    /// The reading that raised it.
    #[frame(wire = u8, scale = 0.1, unit = "g")]
    pub trigger_value: f64,
    /// The threshold that the reading passed.
    #[frame(wire = u8, scale = 0.1, unit = "g")]
    pub trigger_threshold: f64,
    /// The number of samples in this part.
    pub sample_count: u16,
    /// In hertz from 1 to 100; 240 stands for 0.1 Hz and 241 for 0.5 Hz.
    pub sample_rate: u8,
    /// The size of a sample.
    #[frame(unit = "B")]
    pub sample_size: u8,
    /// How many samples of the whole log come before the alarm.
    pub preroll_samples: u16,
    /// The axes in each sample.
    pub contents: SampleContents,
    /// The samples, end to end, as raw bytes.
    #[frame(len = u32::from(sample_count) * u32::from(sample_size))]
    pub sample_bytes: List<u8, { MAX_PAYLOAD_LEN - 32 }>,
}

impl MotionAlarm {
    /// The samples of this part, in the order recorded.
    pub fn samples(&self) -> impl Iterator<Item = Sample<'_>> {
        self.split(&self.sample_bytes)
    }

    /// Samples a second, if the code is a known one.
    pub fn sample_rate_hertz(&self) -> Option<f64> {
        match self.sample_rate {
            rate @ 1..=100 => Some(rate.into()),
            240 => Some(0.1),
            241 => Some(0.5),
            _ => None,
        }
    }

    /// What all parts of its log have in common.
    pub(crate) fn shared_fields(&self) -> Self {
        Self { part: 1, sample_count: 0, sample_bytes: List::new(), ..*self }
    }

    /// Seconds from the alarm to the sample with this index in the whole log.
    pub(crate) fn offset_of(&self, index: u32) -> Option<f64> {
        Some((f64::from(index) - f64::from(self.preroll_samples)) / self.sample_rate_hertz()?)
    }

    pub(crate) fn split<'a>(&self, bytes: &'a [u8]) -> impl Iterator<Item = Sample<'a>> + use<'a> {
        let contents = self.contents;
        bytes.chunks_exact(usize::from(self.sample_size).max(1)).map(move |bytes| Sample::new(contents, bytes))
    }
}

/// What raised a motion alarm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum MotionCause {
    /// The accelerometer.
    Acceleration = 1,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The axes in each sample, which holds them in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct SampleContents {
    /// Acceleration along X.
    #[frame(bit = 15)]
    pub acceleration_x: bool,
    /// Acceleration along Y.
    #[frame(bit = 14)]
    pub acceleration_y: bool,
    /// Acceleration along Z.
    #[frame(bit = 13)]
    pub acceleration_z: bool,
    /// Rotation about X.
    #[frame(bit = 12)]
    pub rotation_x: bool,
    /// Rotation about Y.
    #[frame(bit = 11)]
    pub rotation_y: bool,
    /// Rotation about Z.
    #[frame(bit = 10)]
    pub rotation_z: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// One sample of a sensor log.
///
/// Readings are raw: acceleration is in units of 0.1 g with no stated sign, and rotation has no stated unit. All are
/// `None` unless the sample has one byte for each bit set in its [`SampleContents`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sample<'a> {
    /// The whole sample.
    pub bytes: &'a [u8],
    /// Acceleration along X, Y and Z, where recorded.
    pub acceleration: [Option<u8>; 3],
    /// Rotation about X, Y and Z, where recorded.
    pub rotation: [Option<u8>; 3],
}

impl<'a> Sample<'a> {
    fn new(contents: SampleContents, bytes: &'a [u8]) -> Self {
        let acceleration = [contents.acceleration_x, contents.acceleration_y, contents.acceleration_z];
        let rotation = [contents.rotation_x, contents.rotation_y, contents.rotation_z];
        let known = acceleration.iter().chain(&rotation).filter(|&&recorded| recorded).count();
        let byte_an_axis = bytes.len() == known + contents.reserved.count_ones() as usize;

        let mut readings = bytes.iter().copied();
        let mut next = |recorded: bool| if recorded && byte_an_axis { readings.next() } else { None };
        Self { bytes, acceleration: acceleration.map(&mut next), rotation: rotation.map(&mut next) }
    }
}
