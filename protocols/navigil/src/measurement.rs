//! Readings from a unit's own sensors.

use gnss_core::{Auto, Frame, List};

use crate::MAX_PAYLOAD_LEN;

/// Measurements whose meaning is the application's.
///
/// Whether two bytes of padding follow the count is unconfirmed. Both layouts are read, told apart by length.
#[doc(alias = "MEASUREMENT_DATA")]
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct MeasurementData {
    /// The time that the measurements count from, since 1970 with leap seconds included.
    #[frame(unit = "s")]
    pub reference_timestamp: u32,
    /// The number of measurements.
    #[frame(count_of = measurements)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub count: Auto<u16>,
    /// Write 0, which aligns the values. It is absent in the layout with no padding.
    #[frame(when = remaining / 2 > usize::from(count) * 4)]
    pub padding: Option<u16>,
    /// The measurements.
    pub measurements: List<Measurement, { (MAX_PAYLOAD_LEN - 6) / 8 }>,
}

impl Default for MeasurementData {
    /// No measurements, in the padded layout.
    fn default() -> Self {
        Self { reference_timestamp: 0, count: Auto::new(), padding: Some(0), measurements: List::new() }
    }
}

/// One reading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Measurement {
    /// Says how to read the value.
    pub measurement_type: u8,
    /// Tells apart sensors of one quantity.
    pub sensor_id: u8,
    /// Time since the message's reference timestamp.
    #[frame(unit = "s")]
    pub time_offset: u16,
    /// The four bytes of the reading, as a little-endian number.
    pub value: u32,
}
