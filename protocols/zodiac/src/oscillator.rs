//! The model of the crystal oscillator, which a host saves and restores for a receiver with no EEPROM.

use gnss_core::Frame;

const fn two_to_minus(exponent: u32) -> f64 {
    1.0 / (1_u64 << exponent) as f64
}

/// The oscillator's temperature model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Frequency Standard Parameters In Use")]
pub struct FrequencyParametersOutput {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// The model, to give back in a [`FrequencyParametersInput`].
    pub parameters: FrequencyParameters,
}

/// Sets the oscillator's temperature model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Frequency Standard Input Parameters")]
pub struct FrequencyParametersInput {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// The model.
    pub parameters: FrequencyParameters,
}

/// The oscillator's error as a cubic in the temperature's distance from an inflection point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct FrequencyParameters {
    /// Tells one version of the model from another.
    pub issue: u16,
    /// Offset from ageing and calibration.
    #[frame(wire = i16, scale = two_to_minus(29), unit = "s/s")]
    pub constant_term: f64,
    /// First-order coefficient.
    #[frame(wire = i16, scale = two_to_minus(35), unit = "s/s/°C")]
    pub linear_term: f64,
    /// Second-order coefficient.
    #[frame(wire = i16, scale = two_to_minus(41), unit = "s/s/°C²")]
    pub quadratic_term: f64,
    /// Third-order coefficient.
    #[frame(wire = i16, scale = two_to_minus(47), unit = "s/s/°C³")]
    pub cubic_term: f64,
    /// The inflection point.
    #[frame(wire = i16, scale = 0.01, unit = "°C", range = -100.0..=100.0)]
    pub inflection_temperature: f64,
    /// Meant for changing temperatures, and unused.
    pub dynamics: [i16; 2],
    /// Temperature at which the sensor was calibrated.
    #[frame(wire = i16, scale = 0.01, unit = "°C", range = -100.0..=100.0)]
    pub reference_temperature: f64,
    /// The sensor's count at that temperature.
    pub reference_reading: u16,
    /// Temperature for each count away from it.
    #[frame(wire = i16, scale = two_to_minus(18), unit = "°C/count")]
    pub sensor_scale: f64,
    /// Uncertainty at the inflection point.
    #[frame(wire = i16, scale = two_to_minus(29), unit = "s/s")]
    pub constant_uncertainty: f64,
    /// Its growth away from that point.
    #[frame(wire = i16, scale = two_to_minus(35), unit = "s/s/°C")]
    pub linear_uncertainty: f64,
}

/// The oscillator errors that the receiver has learnt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Frequency Standard Table Output Data")]
pub struct FrequencyTableOutput {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// The errors, to give back in a [`FrequencyTableInput`].
    pub table: FrequencyTable,
}

/// Restores the oscillator errors that the receiver had learnt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Frequency Standard Table Input Data")]
pub struct FrequencyTableInput {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// The errors.
    pub table: FrequencyTable,
}

/// The oscillator's error at each of 256 temperatures.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct FrequencyTable {
    /// Error common to all entries.
    #[frame(wire = i16, scale = 0.15, unit = "ppm", range = -51.0..=51.0)]
    pub offset: f64,
    /// Whether that offset is known.
    pub status: FrequencyTableStatus,
    /// Estimated error of the offset.
    #[frame(wire = i16, scale = 0.002, unit = "ppm", range = -51.0..=51.0)]
    pub offset_error: f64,
    /// Estimated drift with age.
    #[frame(wire = i16, scale = 0.0002, unit = "ppm/yr", range = -5.0..=5.0)]
    pub aging_rate: f64,
    /// GPS week in which that estimate last changed.
    #[frame(range = 0..=32_767)]
    pub aging_rate_week: i16,
    /// An entry for each temperature.
    #[cfg_attr(feature = "serde", serde(with = "gnss_core::serde_array"))]
    pub entries: [FrequencyEntry; 256],
}

impl Default for FrequencyTable {
    fn default() -> Self {
        Self {
            offset: 0.0,
            status: FrequencyTableStatus::default(),
            offset_error: 0.0,
            aging_rate: 0.0,
            aging_rate_week: 0,
            entries: [FrequencyEntry::default(); 256],
        }
    }
}

/// The state of a [`FrequencyTable`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct FrequencyTableStatus {
    /// The common offset has been established.
    #[frame(bit = 0)]
    pub offset_valid: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// The oscillator's error at one temperature.
///
/// The fields hold wire counts, which keeps the table small; the methods of the same names give physical values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct FrequencyEntry {
    /// Roughly the GPS week in which the entry last changed.
    #[frame(scale = 4.0, unit = "weeks")]
    pub week: u8,
    /// The error, less the table's offset.
    #[frame(scale = 0.15, unit = "ppm", range = -19.05..=19.05)]
    pub error: i8,
}

/// Gives the oscillator's measured error at one temperature.
///
/// The error takes two words, which makes the length that the specification states, though its table types it as one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Factory Calibration Input")]
pub struct FactoryCalibration {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// The oscillator's temperature, which replaces the receiver's own sensor.
    #[frame(wire = i16, scale = 0.01, unit = "°C", range = -40.0..=85.0)]
    pub temperature: f64,
    /// Its error there.
    #[frame(wire = i32, scale = 0.01, unit = "ppm", range = -51.0..=51.0)]
    pub frequency_error: f64,
}
