//! Parts that several full reports share.

use gnss_core::Frame;

/// A GSM cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Cell {
    /// The operator's mobile country code (MCC).
    pub country_code: u16,
    /// Its mobile network code (MNC).
    pub network_code: u16,
    /// The location area code (LAC).
    pub area_code: u16,
    /// The cell within that area (CID).
    pub cell_id: u16,
}

/// Conditions that need attention.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct Warnings {
    /// The battery is low.
    #[frame(bit = 0)]
    pub battery_low: bool,
    /// The unit is too warm.
    #[frame(bit = 1)]
    pub overtemperature: bool,
    /// The unit is too cold.
    #[frame(bit = 2)]
    pub undertemperature: bool,
    /// The battery charger has a fault.
    #[frame(bit = 4)]
    pub charger_error: bool,
    /// The store of unsent messages is filling up.
    #[frame(bit = 5)]
    pub message_buffer_filling: bool,
    /// Assistance data could not be fetched.
    #[frame(bit = 6)]
    pub assistance_download_error: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Faults.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct Alarms {
    /// The battery is below the level at which the unit shuts down.
    #[frame(bit = 0)]
    pub battery_undervoltage: bool,
    /// The unit is far too warm.
    #[frame(bit = 1)]
    pub overtemperature: bool,
    /// The unit is far too cold.
    #[frame(bit = 2)]
    pub undertemperature: bool,
    /// The GSM module shut down for lack of voltage.
    #[frame(bit = 3)]
    pub gsm_undervoltage: bool,
    /// The store of unsent messages is full.
    #[frame(bit = 5)]
    pub message_buffer_full: bool,
    /// The I2C bus has a fault.
    #[frame(bit = 11)]
    pub i2c_error: bool,
    /// I/O expander B does not answer.
    #[frame(bit = 12)]
    pub expander_b_error: bool,
    /// The gyro does not answer.
    #[frame(bit = 13)]
    pub gyro_error: bool,
    /// The accelerometer does not answer.
    #[frame(bit = 14)]
    pub accelerometer_error: bool,
    /// The configuration file was not read to its end.
    #[frame(bit = 15)]
    pub configuration_read_interrupted: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u16,
}
