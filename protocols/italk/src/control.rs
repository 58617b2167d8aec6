//! Starting and stopping navigation, and asking for its state.

use gnss_core::{Bitmap, Frame};

use crate::{SatelliteMask, Switch};

/// A set of output messages, by id from 1 to 32.
pub type MessageMask = Bitmap<u32, 1>;

/// Starts navigation, and chooses the output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "NAV_START_MSG", alias = "NAV_START_RECONFIG_MSG")]
pub struct NavigationStart {
    /// How to start.
    #[frame(default = StartOptions::default())]
    pub start: StartOptions,
    /// The iTalk messages to send. All of them at once can overload the receiver.
    #[frame(default = MessageMask::from_numbers([7]).unwrap_or_default())]
    pub italk_messages: MessageMask,
    /// The bits of the NMEA sentences to send.
    #[frame(default = Bitmap::default())]
    pub nmea_messages: Bitmap<u32>,
    /// The speed of the iTalk port; 0 leaves it as it is.
    #[frame(unit = "bit/s", default = 0, range = [0, 115_200])]
    pub italk_speed: u32,
    /// The speed of the NMEA port; 0 leaves it as it is.
    #[frame(unit = "bit/s", default = 0)]
    pub nmea_speed: u32,
    /// The satellites not to search for, if `start` says so.
    #[frame(default = SatelliteMask::default())]
    pub obstructed: SatelliteMask,
    /// 1 to save these settings as the defaults, 0 not to. The specification's example sends 2 for no.
    #[frame(default = 0, range = 0..=2)]
    pub permanent: i16,
    /// 1 to navigate as soon as power comes on, 0 not to. The specification's example sends 2 for no.
    #[frame(default = 0, range = 0..=2)]
    pub start_on_power_up: i16,
}

/// A start mode with its modifier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct StartOptions {
    /// What the receiver may assume. It falls back on `Automatic` if it knows too little.
    #[frame(bits = 0..=3, range = [0..=4, 10])]
    pub mode: StartMode,
    /// Do not search for the satellites that are listed as obstructed.
    #[frame(bit = 4)]
    pub skip_obstructed: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// What the receiver may assume as it starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum StartMode {
    /// Whatever it knows.
    #[default]
    Automatic = 0,
    /// Nothing: it drops its ephemerides and time.
    Cold = 1,
    /// Enough for a warm start.
    Warm = 2,
    /// That its ephemerides, position and time still hold.
    Hot = 3,
    /// The same, and that GPS time need not be read from the satellites.
    Quick = 4,
    /// That the host has sent ephemerides and the time.
    Assisted = 10,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Stops navigation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "NAV_STOP_MSG")]
pub struct NavigationStop {
    /// How long to sleep, unless GPIO 11 wakes the receiver first: 0 not at all, 4294967295 without limit.
    #[frame(unit = "s", default = 0)]
    pub power_down: u32,
    /// Whether to save the ephemerides and the last fix in flash. Unconfirmed: the codes are taken to be 0 and 1.
    #[frame(default = Switch::Off, range = 0..=1)]
    pub save: Switch,
}

impl NavigationStop {
    /// The `power_down` that lasts until GPIO 11 wakes the receiver.
    pub const UNTIL_WOKEN: u32 = u32::MAX;
}

/// Asks for the [`NavigationState`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "NAV_STATE_MSG")]
pub struct NavigationStateRequest;

/// Whether the receiver is navigating, and which receiver it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "NAV_STATE_MSG")]
pub struct NavigationState {
    /// 0 if it is not navigating, and otherwise the start mode.
    pub started: i16,
    /// The command that last started it.
    pub last_start: NavigationStart,
    /// Its firmware.
    pub software: SoftwareVersion,
    /// Its hardware.
    pub hardware: HardwareVersion,
}

/// The version of the firmware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "SW_VERSION")]
pub struct SoftwareVersion {
    /// The major version.
    pub major: u16,
    /// The minor version.
    pub minor: u16,
    /// The build number.
    pub build: u16,
    /// Not used.
    #[frame(reserved)]
    pub reserved: u16,
}

/// The identity of the hardware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "HW_VERSION")]
pub struct HardwareVersion {
    /// The factory that made it.
    pub factory: u16,
    /// The year of its serial number.
    pub serial_year: u16,
    /// Its serial number.
    pub serial_number: u32,
    /// The revision of its parts list.
    pub bill_of_materials: u32,
    /// The revision of its board.
    pub circuit_board: u16,
    /// The revision of the software that tested it.
    pub tester_software: u32,
    /// Not used.
    #[frame(reserved)]
    pub reserved: u32,
}
