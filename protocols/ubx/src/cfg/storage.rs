//! Resets, and what the receiver keeps.

use gnss_core::{Bytes, Frame};

/// CFG-RST: restarts the receiver. It is not acknowledged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-RST")]
pub struct CfgRst {
    /// What to clear first: nothing for a hot start, the ephemerides for a warm one, and all for a cold one.
    pub forget: BackupData,
    /// How to restart.
    #[frame(default = ResetMode::Software)]
    pub mode: ResetMode,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The navigation data in battery-backed RAM.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct BackupData {
    /// The ephemerides.
    #[frame(bit = 0)]
    pub ephemeris: bool,
    /// The almanac.
    #[frame(bit = 1)]
    pub almanac: bool,
    /// The satellites' health.
    #[frame(bit = 2)]
    pub health: bool,
    /// The model of the ionosphere.
    #[frame(bit = 3)]
    pub ionosphere: bool,
    /// The last position.
    #[frame(bit = 4)]
    pub position: bool,
    /// The clock's drift.
    #[frame(bit = 5)]
    pub clock_drift: bool,
    /// The oscillator's parameters.
    #[frame(bit = 6)]
    pub oscillator: bool,
    /// The parameters of UTC, with the leap seconds.
    #[frame(bit = 7)]
    pub utc: bool,
    /// The time.
    #[frame(bit = 8)]
    pub real_time_clock: bool,
    /// The predicted orbits.
    #[frame(bit = 15)]
    pub autonomous_orbits: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// How to restart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum ResetMode {
    /// By the watchdog, at once.
    #[default]
    Hardware = 0,
    /// The whole firmware, in good order.
    Software = 1,
    /// Only the navigation tasks.
    Navigation = 2,
    /// By the watchdog, after shutting down.
    HardwareAfterShutdown = 4,
    /// Stops navigating.
    Stop = 8,
    /// Starts again.
    Start = 9,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// CFG-CFG: clears, saves and loads the stored configuration, in that order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-CFG")]
pub struct CfgCfg {
    /// What to set back to the defaults in storage.
    pub clear: Sections,
    /// What to copy from RAM to storage.
    pub save: Sections,
    /// What to copy from storage to RAM.
    pub load: Sections,
    /// Which storage; without it, battery-backed RAM and flash.
    pub devices: Option<Devices>,
}

/// Parts of the configuration. From u-blox 9, any part means all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct Sections {
    /// The ports.
    #[frame(bit = 0)]
    pub ports: bool,
    /// The messages' rates.
    #[frame(bit = 1)]
    pub messages: bool,
    /// The text messages.
    #[frame(bit = 2)]
    pub text_messages: bool,
    /// The settings of navigation.
    #[frame(bit = 3)]
    pub navigation: bool,
    /// The signals and power saving.
    #[frame(bit = 4)]
    pub receiver: bool,
    /// The sensors' interface.
    #[frame(bit = 8)]
    pub sensors: bool,
    /// The remote inventory.
    #[frame(bit = 9)]
    pub inventory: bool,
    /// The antenna supervisor.
    #[frame(bit = 10)]
    pub antenna: bool,
    /// The log.
    #[frame(bit = 11)]
    pub logging: bool,
    /// The disciplined oscillators.
    #[frame(bit = 12)]
    pub timing: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// Where a configuration is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct Devices {
    /// Battery-backed RAM.
    #[frame(bit = 0, default = true)]
    pub battery_backed_ram: bool,
    /// Flash.
    #[frame(bit = 1)]
    pub flash: bool,
    /// An EEPROM.
    #[frame(bit = 2)]
    pub eeprom: bool,
    /// Flash on SPI.
    #[frame(bit = 4)]
    pub spi_flash: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// CFG-RINV: the remote inventory: a few bytes of the owner's.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-RINV")]
pub struct CfgRinv {
    /// What they are, and whether they are announced.
    pub flags: InventoryFlags,
    /// The bytes. Receivers keep 30.
    pub data: Bytes<64>,
}

/// The options of the remote inventory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct InventoryFlags {
    /// It is sent at start-up.
    #[frame(bit = 0)]
    pub announce: bool,
    /// It is not text.
    #[frame(bit = 1)]
    pub binary: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// CFG-LOGFILTER: which positions go into the receiver's log. A threshold of 0 is not applied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-LOGFILTER")]
pub struct CfgLogFilter {
    /// The layout's version.
    #[frame(default = 1)]
    pub version: u8,
    /// Whether to record.
    pub flags: LogFilterFlags,
    /// The least time between entries.
    #[frame(unit = "s")]
    pub min_interval: u16,
    /// A position is recorded after this long.
    #[frame(unit = "s")]
    pub time_threshold: u16,
    /// Or above this speed.
    #[frame(unit = "m/s")]
    pub speed_threshold: u16,
    /// Or after moving this far.
    #[frame(unit = "m")]
    pub position_threshold: u32,
}

/// Whether the receiver records positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct LogFilterFlags {
    /// It does.
    #[frame(bit = 0)]
    pub record: bool,
    /// Only once each time that it wakes.
    #[frame(bit = 1)]
    pub once_per_wake_up: bool,
    /// The thresholds are to be changed too, and not only `record`.
    #[frame(bit = 2)]
    pub apply_all: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// CFG-BATCH: the holding back of fixes, to save the host's power.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-BATCH")]
pub struct CfgBatch {
    /// The layout's version.
    pub version: u8,
    /// What is held.
    pub flags: BatchFlags,
    /// How many fixes to hold.
    pub capacity: u16,
    /// The pin is raised at this many.
    pub notify_threshold: u16,
    /// Which pin.
    pub pin: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The options of batching.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct BatchFlags {
    /// Fixes are held.
    #[frame(bit = 0)]
    pub enabled: bool,
    /// With their velocities and accuracies.
    #[frame(bit = 2)]
    pub extra_solution: bool,
    /// With the odometer's distances.
    #[frame(bit = 3)]
    pub odometer: bool,
    /// A pin says when to fetch them.
    #[frame(bit = 5)]
    pub use_pin: bool,
    /// That pin goes low, not high.
    #[frame(bit = 6)]
    pub pin_active_low: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}
