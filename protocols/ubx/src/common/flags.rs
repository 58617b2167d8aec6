//! Flags that messages of several classes share.

use gnss_core::Frame;

use crate::{CarrierSolution, PowerSaveState};

/// Which parts of a date and time hold. The time can be valid while the date is not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct TimeValidity {
    /// The date is known.
    #[frame(bit = 0)]
    pub date: bool,
    /// The time of day is known.
    #[frame(bit = 1)]
    pub time: bool,
    /// The time has no uncertainty of whole seconds.
    #[frame(bit = 2)]
    pub fully_resolved: bool,
    /// The magnetic declination is known, in messages that have one.
    #[frame(bit = 3)]
    pub magnetic_declination: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The state of a solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct PvtFlags {
    /// The solution is within the receiver's limits of accuracy and DOP. Without this it is no fix.
    #[frame(bit = 0)]
    pub fix_ok: bool,
    /// Corrections were applied.
    #[frame(bit = 1)]
    pub differential: bool,
    /// The power-saving state.
    #[frame(bits = 2..=4)]
    pub power_save: PowerSaveState,
    /// The vehicle's heading is known.
    #[frame(bit = 5)]
    pub heading_valid: bool,
    /// The state of RTK.
    #[frame(bits = 6..=7)]
    pub carrier_solution: CarrierSolution,
}

/// The version of a report of vehicle dynamics, and which of its values hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct DynamicsFlags {
    /// The layout's version.
    #[frame(bits = 0..=7)]
    pub version: u8,
    /// The rate about X holds.
    #[frame(bit = 8)]
    pub angular_rate_x_valid: bool,
    /// The rate about Y holds.
    #[frame(bit = 9)]
    pub angular_rate_y_valid: bool,
    /// The rate about Z holds.
    #[frame(bit = 10)]
    pub angular_rate_z_valid: bool,
    /// The acceleration along X holds.
    #[frame(bit = 11)]
    pub acceleration_x_valid: bool,
    /// The acceleration along Y holds.
    #[frame(bit = 12)]
    pub acceleration_y_valid: bool,
    /// The acceleration along Z holds.
    #[frame(bit = 13)]
    pub acceleration_z_valid: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}
