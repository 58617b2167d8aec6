//! Identity, self-test, restarts, faults and power.

use gnss_core::{FixedText, Frame};

/// The receiver's make-up, sent once it has started and on request.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Receiver ID")]
pub struct ReceiverId {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// Number of channels.
    pub channels: FixedText<20>,
    /// Version of the firmware.
    pub software_version: FixedText<20>,
    /// Date of the firmware.
    pub software_date: FixedText<20>,
    /// Four hex digits: bit 0 means built for little ROM, and bit 1 for little RAM.
    pub options: FixedText<20>,
    /// Undefined.
    #[frame(reserved)]
    pub reserved: [u16; 10],
}

/// Runs the self-test, which ends in [`BuiltInTestResults`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Perform Built-In Test Command")]
pub struct PerformBuiltInTest {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// Zero.
    #[frame(reserved)]
    pub reserved: u16,
}

/// The outcome of the last self-test. A part that is not fitted counts as failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Built-In Test Results")]
pub struct BuiltInTestResults {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// Zero if the ROM passed.
    pub rom_failure: u16,
    /// Zero if the RAM passed.
    pub ram_failure: u16,
    /// Zero if the EEPROM passed.
    pub eeprom_failure: u16,
    /// Zero: this test is not implemented.
    pub dual_port_ram_failure: u16,
    /// Zero if the signal processor passed.
    pub signal_processor_failure: u16,
    /// Zero if the real-time clock passed.
    pub real_time_clock_failure: u16,
    /// Errors counted on serial ports 1 and 2.
    pub receive_errors: [u16; 2],
    /// Bytes counted on serial ports 1 and 2.
    pub received_bytes: [u16; 2],
    /// Version of the firmware.
    #[frame(wire = u16, scale = 0.01)]
    pub software_version: f64,
}

/// Restarts the receiver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Restart Command")]
pub struct Restart {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// What it forgets first.
    #[frame(default = RestartOptions::default())]
    pub options: RestartOptions,
}

/// What a receiver forgets when it restarts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct RestartOptions {
    /// All of its RAM.
    #[frame(bit = 0)]
    pub invalidate_ram: bool,
    /// All of its EEPROM, and so every stored setting.
    #[frame(bit = 1)]
    pub invalidate_eeprom: bool,
    /// Its real-time clock.
    #[frame(bit = 2)]
    pub invalidate_clock: bool,
    /// Its RAM; it also ignores the stored position.
    #[frame(bit = 15)]
    pub force_cold_start: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Sets the duty cycle of power management.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Power Management Control")]
pub struct PowerManagementControl {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// How long the radio may be off, 1 to 4; 0 keeps it on.
    #[frame(unit = "s", default = 0, range = 0..=4)]
    pub duty_cycle: i16,
}

/// The duty cycle of power management.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Power Management Duty Cycle In Use")]
pub struct PowerManagementStatus {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// How long the radio may be off, 1 to 4; 0 if it stays on.
    #[frame(unit = "s")]
    pub duty_cycle: i16,
}

/// What a flash board's boot loader is doing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Boot Status")]
pub struct BootStatus {
    /// Its state.
    pub state: BootState,
}

/// The state of the boot loader.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum BootState {
    /// The flash is intact.
    #[default]
    ChecksumPassed = 0,
    /// The flash is damaged.
    ChecksumFailed = 1,
    /// It is copying the header.
    CopyingHeader = 2,
    /// It waits for a command.
    WaitingForCommand = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}

/// Puts a flash board in the mode that replaces its firmware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Flash Reprogram Request")]
pub struct FlashReprogram {
    /// Any value but 0 enters that mode.
    pub request: u16,
}

/// A fault in the firmware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Error/Status")]
pub struct ErrorStatus {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// The kind of fault.
    pub class: ErrorClass,
    /// Its number within that kind.
    pub number: i16,
    /// The processor's code environment at the fault.
    pub code_environment: u16,
    /// The processor's program counter at the fault.
    pub program_counter: u16,
}

/// A kind of firmware fault.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum ErrorClass {
    /// An exception in user mode.
    #[default]
    UserModeException = 0,
    /// An exception in executive mode.
    ExecutiveModeException = 1,
    /// A processor trap.
    Trap = 2,
    /// An error in the executive.
    ExecutiveError = 3,
    /// An error in one of the executive's service routines.
    ServiceRoutineError = 4,
    /// An error that the application raised.
    UserError = 5,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}
