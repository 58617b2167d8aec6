//! Power saving.

use gnss_core::Frame;

/// CFG-RXM: turns power saving on or off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-RXM")]
pub struct CfgRxm {
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// The mode.
    pub mode: ReceiverMode,
}

/// Whether the receiver saves power.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum ReceiverMode {
    /// It does not.
    #[default]
    Continuous = 0,
    /// It does, as CFG-PM2 says.
    PowerSave = 1,
    /// On u-blox 5 and 6 it searches less; later it is the same as continuous.
    Eco = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// CFG-PM2: how power is saved. It has 44 bytes in version 1, and 48 in version 2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-PM2")]
pub struct CfgPm2 {
    /// The layout's version.
    #[frame(default = 2)]
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// The longest search at start-up; 0 for the receiver's choice.
    #[frame(unit = "s")]
    pub max_acquisition_time: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: u8,
    /// Options.
    pub flags: PowerFlags,
    /// The time between fixes; 0 to wait for a wake-up.
    #[frame(unit = "ms", default = 1000)]
    pub update_period: u32,
    /// The time between searches after one has failed; 0 for no more.
    #[frame(unit = "ms", default = 10_000)]
    pub search_period: u32,
    /// The offset of fixes from the start of the GPS week.
    #[frame(unit = "ms")]
    pub grid_offset: u32,
    /// How long to track after a fix.
    #[frame(unit = "s")]
    pub on_time: u16,
    /// The shortest search.
    #[frame(unit = "s")]
    pub min_acquisition_time: u16,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_3: [u8; 20],
    /// How long the interrupt pin may be still before the receiver sleeps.
    #[frame(unit = "ms")]
    pub inactivity_timeout: Option<u32>,
}

/// The options of power saving.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct PowerFlags {
    /// 0 favours performance, and 1 power.
    #[frame(bits = 1..=3)]
    pub target: u8,
    /// The second interrupt pin is used, not the first.
    #[frame(bit = 4)]
    pub second_pin: bool,
    /// The receiver stays awake while the pin is high.
    #[frame(bit = 5)]
    pub pin_wakes: bool,
    /// It sleeps while the pin is low.
    #[frame(bit = 6)]
    pub pin_sleeps: bool,
    /// It sleeps when the pin has been still.
    #[frame(bit = 7)]
    pub inactivity_sleeps: bool,
    /// 1 to limit the current at start-up.
    #[frame(bits = 8..=9)]
    pub limit_peak_current: u8,
    /// It waits for the time, and not only for a position.
    #[frame(bit = 10)]
    pub wait_for_time: bool,
    /// It wakes to keep the real-time clock right.
    #[frame(bit = 11)]
    pub update_clock: bool,
    /// It wakes to keep the ephemerides fresh.
    #[frame(bit = 12, default = true)]
    pub update_ephemeris: bool,
    /// It does not sleep when it finds no fix.
    #[frame(bit = 16)]
    pub keep_searching: bool,
    /// 0 to turn on and off; 1 for cyclic tracking.
    #[frame(bits = 17..=18, default = 1)]
    pub mode: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// CFG-PMS: a ready-made choice of power saving.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-PMS")]
pub struct CfgPms {
    /// The layout's version.
    pub version: u8,
    /// The choice.
    pub setup: PowerSetup,
    /// For `Interval`, the time between fixes; otherwise 0.
    #[frame(unit = "s")]
    pub period: u16,
    /// For `Interval`, how long to stay on; otherwise 0.
    #[frame(unit = "s")]
    pub on_time: u16,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
}

/// A ready-made choice of power saving.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum PowerSetup {
    /// None.
    #[default]
    Full = 0,
    /// What costs no performance.
    Balanced = 1,
    /// Sleep between fixes.
    Interval = 2,
    /// As much as can be, at 1 Hz.
    Aggressive1Hz = 3,
    /// The same at 2 Hz.
    Aggressive2Hz = 4,
    /// The same at 4 Hz.
    Aggressive4Hz = 5,
    /// The settings match none of these.
    Other = 255,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8) = 6,
}

/// CFG-PWR: starts or stops the receiver, or puts it to sleep.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-PWR")]
pub struct CfgPwr {
    /// The layout's version.
    #[frame(default = 1)]
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 3],
    /// The state to go to.
    pub state: PowerState,
}

/// A state of the whole receiver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u32)]
#[non_exhaustive]
pub enum PowerState {
    /// It navigates.
    #[default]
    Running = 0x5255_4e20,
    /// It does not.
    Stopped = 0x5354_4f50,
    /// It sleeps, and its ports are off.
    Backup = 0x4243_4b50,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u32),
}
