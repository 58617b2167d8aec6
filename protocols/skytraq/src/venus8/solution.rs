//! Settings that shape the solution.

use gnss_core::Frame;

use crate::{Pinning, Storage};

// In the next two, `storage` has no default: a record with only the id and no storage must stay the Venus 6 command.

/// Turns the holding of the position on or off, with the storage byte that Venus 8 adds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE POSITION PINNING")]
pub struct ConfigurePositionPinningVenus8 {
    /// Whether to hold it while the receiver stands still.
    #[frame(default = Pinning::Default, range = 0..=2)]
    pub pinning: Pinning,
    /// Where the setting is kept.
    #[frame(range = 0..=1)]
    pub storage: Storage,
}

/// Sets when the position is held and released, with the storage byte that Venus 8 adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE POSITION PINNING PARAMETERS")]
pub struct ConfigurePinningParametersVenus8 {
    /// The position is held below this speed.
    #[frame(unit = "km/h", default = 2)]
    pub pinning_speed: u16,
    /// How long the speed must stay that low.
    #[frame(unit = "s", default = 10)]
    pub pinning_time: u16,
    /// The position is released above this speed.
    #[frame(unit = "km/h", default = 8)]
    pub unpinning_speed: u16,
    /// How long the speed must stay that high.
    #[frame(unit = "s", default = 45)]
    pub unpinning_time: u16,
    /// The position is also released this far from where it is held.
    #[frame(unit = "m", default = 500)]
    pub unpinning_distance: u16,
    /// Where the setting is kept.
    #[frame(range = 0..=1)]
    pub storage: Storage,
}

/// Sets whether a two-dimensional fix is good enough.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE POSITION FIX NAVIGATION MASK")]
pub struct ConfigureFixMask {
    /// The least that the first fix must be.
    #[frame(default = FixMask::ThreeDimensional, range = 0..=1)]
    pub first_fix: FixMask,
    /// The least that each later fix must be.
    #[frame(default = FixMask::ThreeDimensional, range = 0..=1)]
    pub later_fixes: FixMask,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`FixMaskStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY POSITION FIX NAVIGATION MASK")]
pub struct QueryFixMask;

/// Whether a two-dimensional fix is good enough.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "POSITION FIX NAVIGATION MASK")]
pub struct FixMaskStatus {
    /// The least that the first fix must be.
    pub first_fix: FixMask,
    /// The least that each later fix must be.
    pub later_fixes: FixMask,
}

/// The least that counts as a fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum FixMask {
    /// Position and height.
    #[default]
    ThreeDimensional = 0,
    /// Position with an assumed height.
    TwoDimensional = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Sets the navigation mode of Venus 8: what motion to expect.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE GNSS NAVIGATION MODE")]
pub struct ConfigureDynamics {
    /// The motion.
    #[frame(default = Dynamics::Auto, range = 0..=5)]
    pub mode: Dynamics,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`DynamicsStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY GNSS NAVIGATION MODE")]
pub struct QueryDynamics;

/// The navigation mode of Venus 8: the motion that it expects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNSS NAVIGATION MODE")]
pub struct DynamicsStatus {
    /// The motion.
    pub mode: Dynamics,
}

/// The motion that a Venus 8 expects. The codes are not those of [`NavigationMode`](crate::NavigationMode).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Dynamics {
    /// As the receiver chooses.
    #[default]
    Auto = 0,
    /// Walking.
    Pedestrian = 1,
    /// Driving.
    Car = 2,
    /// Sailing.
    Marine = 3,
    /// Drifting at a great height.
    Balloon = 4,
    /// Flying.
    Airborne = 5,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Sets the datum of positions by its index alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE GNSS DATUM INDEX")]
pub struct ConfigureDatumIndex {
    /// The index of a [`Datum`](crate::Datum), or 219 for Pulkovo 1995, or 220 for PZ-90.
    #[frame(default = 0, range = 0..=220)]
    pub datum: u16,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`DatumIndex`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY GNSS DATUM INDEX")]
pub struct QueryDatumIndex;

/// The index of the datum in use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "GNSS DATUM INDEX")]
pub struct DatumIndex {
    /// The index of a [`Datum`](crate::Datum), or 219 for Pulkovo 1995, or 220 for PZ-90.
    pub datum: u16,
}

/// Makes the receiver an RTK rover or base.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE RTK MODE")]
pub struct ConfigureRtkMode {
    /// Its role.
    #[frame(range = 0..=1)]
    pub mode: RtkMode,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Asks for [`RtkModeStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY RTK MODE")]
pub struct QueryRtkMode;

/// Whether the receiver is an RTK rover or base.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "RTK MODE")]
pub struct RtkModeStatus {
    /// Its role.
    pub mode: RtkMode,
}

/// A receiver's role in real-time kinematic positioning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum RtkMode {
    /// It takes corrections.
    #[default]
    Rover = 0,
    /// It gives them.
    Base = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Makes the receiver work out its GLONASS inter-frequency bias again.
///
/// Unconfirmed: the specification lists this command and gives no layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "Reset and Re-calculate GLONASS Inter-Frequency Bias")]
pub struct RecalculateGlonassBias;
