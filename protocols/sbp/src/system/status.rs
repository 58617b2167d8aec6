//! Start-up, health and corrections.

use gnss_core::{Auto, Frame, List, Text};

use crate::gnss::Sequence;

/// The receiver has started, and will take commands.
#[doc(alias = "MSG_STARTUP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Startup {
    /// Why it started.
    pub cause: StartupCause,
    /// How much it remembers.
    pub startup_type: StartupType,
    /// Reserved.
    #[frame(reserved)]
    pub reserved: u16,
}

/// Why a receiver started.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum StartupCause {
    /// It was switched on.
    #[default]
    PowerOn = 0,
    /// Software restarted it.
    SoftwareReset = 1,
    /// It hung, and the watchdog restarted it.
    Watchdog = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// How much a receiver remembers when it starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum StartupType {
    /// Nothing.
    #[default]
    Cold = 0,
    /// Enough to know which satellites to look for.
    Warm = 1,
    /// Enough for a fix at once.
    Hot = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A sign of life, about once a second.
#[doc(alias = "MSG_HEARTBEAT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Heartbeat {
    /// Faults, the protocol version and the antenna.
    pub flags: HeartbeatFlags,
}

/// The health of a receiver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u32)]
pub struct HeartbeatFlags {
    /// Something has failed; the other flags may say what.
    #[frame(bit = 0)]
    pub system_error: bool,
    /// Input or output has failed.
    #[frame(bit = 1)]
    pub io_error: bool,
    /// The SwiftNAP correlator has failed.
    #[frame(bit = 2)]
    pub nap_error: bool,
    /// Minor version of SBP.
    #[frame(bits = 8..=15)]
    pub sbp_minor: u8,
    /// Major version of SBP.
    #[frame(bits = 16..=23)]
    pub sbp_major: u8,
    /// The external antenna is short-circuited.
    #[frame(bit = 30)]
    pub antenna_short: bool,
    /// An external antenna is connected.
    #[frame(bit = 31)]
    pub antenna_present: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u32,
}

/// A set of differential corrections has arrived.
#[doc(alias = "MSG_DGNSS_STATUS")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct DgnssStatus {
    /// What they are good for.
    pub flags: DgnssFlags,
    /// How late they were.
    #[frame(scale = 0.1, unit = "s")]
    pub latency: u16,
    /// Signals that the base station measured.
    pub num_signals: u8,
    /// Where they came from.
    pub source: Text<251>,
}

/// What a set of corrections is good for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct DgnssFlags {
    /// The kind of solution that they allow.
    #[frame(bits = 0..=3)]
    pub differential_type: DifferentialType,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A kind of differential solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum DifferentialType {
    /// None.
    #[default]
    Invalid = 0,
    /// From pseudoranges.
    Code = 1,
    /// From carrier phases.
    Rtk = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The health of each subsystem, sent regularly.
#[doc(alias = "MSG_STATUS_REPORT")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct StatusReport {
    /// The product that reports.
    pub reporting_system: ReportingSystem,
    /// The protocol version that it speaks.
    pub sbp_version: SbpVersion,
    /// Goes up by one with each report.
    pub sequence: u32,
    /// Time since start-up.
    #[frame(unit = "s")]
    pub uptime: u32,
    /// One entry a subsystem.
    pub status: List<SubSystemReport, 60>,
}

/// Earlier changes in the health of subsystems.
#[doc(alias = "MSG_STATUS_JOURNAL")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct StatusJournal {
    /// The product that reports.
    pub reporting_system: ReportingSystem,
    /// The protocol version that it speaks.
    pub sbp_version: SbpVersion,
    /// Reports sent since start-up.
    pub total_status_reports: u32,
    /// This message's place in the journal.
    pub sequence_descriptor: Sequence,
    /// One entry a change.
    pub journal: List<StatusJournalItem, 30>,
}

/// The health of a subsystem at some earlier time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct StatusJournalItem {
    /// When, counted from start-up.
    #[frame(unit = "ms")]
    pub uptime: u32,
    /// The subsystem and its health.
    pub report: SubSystemReport,
}

/// The health of one subsystem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SubSystemReport {
    /// Which subsystem.
    pub component: Subsystem,
    /// Its health, in terms that all share.
    pub generic: SubsystemStatus,
    /// A code of the product's own; meaningless while the subsystem is initializing.
    pub specific: u8,
}

/// A product that sends status reports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum ReportingSystem {
    /// The Starling positioning engine.
    #[default]
    Starling = 0,
    /// A Precision GNSS Module.
    Pgm = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}

/// A version of the protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct SbpVersion {
    /// Minor version.
    #[frame(bits = 0..=7)]
    pub minor: u8,
    /// Major version.
    #[frame(bits = 8..=15)]
    pub major: u8,
}

/// A part of a receiver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum Subsystem {
    /// The main GNSS antenna.
    #[default]
    PrimaryAntenna = 0,
    /// What tracks signals.
    MeasurementEngine = 1,
    /// What fetches corrections.
    CorrectionsClient = 2,
    /// What computes differential solutions.
    DifferentialEngine = 3,
    /// The CAN bus.
    Can = 4,
    /// The wheel sensors.
    WheelOdometry = 5,
    /// What joins GNSS with other sensors.
    SensorFusion = 6,
    /// What carries messages between the parts.
    Messaging = 7,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}

/// The health of a subsystem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SubsystemStatus {
    /// It works.
    #[default]
    Nominal = 0,
    /// It is starting.
    Initializing = 1,
    /// Its health is not known.
    Undetermined = 2,
    /// It works in part.
    Degraded = 3,
    /// It does not work.
    Unusable = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Readings from a chip-scale atomic clock; experimental.
#[doc(alias = "MSG_CSAC_TELEMETRY")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CsacTelemetry {
    /// Which set of readings, in the product's own numbering.
    pub id: u8,
    /// The values, with commas between.
    pub telemetry: Text<254>,
}

/// The names of the readings in a [`CsacTelemetry`].
#[doc(alias = "MSG_CSAC_TELEMETRY_LABELS")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CsacTelemetryLabels {
    /// Which set of readings, in the product's own numbering.
    pub id: u8,
    /// The names, with commas between.
    pub telemetry_labels: Text<254>,
}

/// Announces the messages that make up one solution.
#[doc(alias = "MSG_GROUP_META")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct GroupMeta {
    /// Which solution.
    pub group_id: GroupId,
    /// What went into it.
    pub flags: GroupFlags,
    /// How many entries `group_msgs` has.
    #[frame(count_of = group_msgs)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub n_group_msgs: Auto<u8>,
    /// The ids of the messages, in order, with this one's.
    pub group_msgs: List<u16, 126>,
}

/// A solution that is sent as a group of messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum GroupId {
    /// Not given.
    #[default]
    Unspecified = 0,
    /// The best that the receiver has.
    BestPosition = 1,
    /// The one from GNSS alone.
    Gnss = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What went into a group's solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct GroupFlags {
    /// The sensors used.
    #[frame(bits = 0..=1)]
    pub solution_type: GroupSolution,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The sensors behind a group's solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum GroupSolution {
    /// There is no solution.
    #[default]
    Invalid = 0,
    /// GNSS alone.
    Gnss = 1,
    /// GNSS and inertial sensors.
    Fused = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
