//! Resource use of the Linux system inside a receiver.

use gnss_core::{FixedText, Frame, Text, TextParts};

/// One of the ten processes that use the most processor time.
#[doc(alias = "MSG_LINUX_CPU_STATE")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct LinuxCpuState {
    /// Its place among the ten, from 0.
    pub index: u8,
    /// Process id.
    pub pid: u16,
    /// Share of the processor in use.
    #[frame(scale = 100.0 / 256.0, unit = "%")]
    pub pcpu: u8,
    /// When this was measured, in the unit that `flags` names.
    pub time: u32,
    /// The clock behind `time`.
    pub flags: TimestampFlags,
    /// Name of the thread.
    pub tname: FixedText<15>,
    /// As much of the command line as fits.
    pub cmdline: Text<231>,
}

/// One of the ten busiest processes, with no time stamp.
///
/// Superseded by [`LinuxCpuState`].
#[doc(alias = "MSG_LINUX_CPU_STATE_DEP_A")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct LinuxCpuStateDepA {
    /// Its place among the ten, from 0.
    pub index: u8,
    /// Process id.
    pub pid: u16,
    /// Share of the processor in use.
    #[frame(scale = 100.0 / 256.0, unit = "%")]
    pub pcpu: u8,
    /// Name of the thread.
    pub tname: FixedText<15>,
    /// As much of the command line as fits.
    pub cmdline: Text<236>,
}

/// One of the ten processes that use the most memory.
#[doc(alias = "MSG_LINUX_MEM_STATE")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct LinuxMemState {
    /// Its place among the ten, from 0.
    pub index: u8,
    /// Process id.
    pub pid: u16,
    /// Share of the memory in use.
    #[frame(scale = 100.0 / 256.0, unit = "%")]
    pub pmem: u8,
    /// When this was measured, in the unit that `flags` names.
    pub time: u32,
    /// The clock behind `time`.
    pub flags: TimestampFlags,
    /// Name of the thread.
    pub tname: FixedText<15>,
    /// As much of the command line as fits.
    pub cmdline: Text<231>,
}

/// One of the ten largest processes, with no time stamp.
///
/// Superseded by [`LinuxMemState`].
#[doc(alias = "MSG_LINUX_MEM_STATE_DEP_A")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct LinuxMemStateDepA {
    /// Its place among the ten, from 0.
    pub index: u8,
    /// Process id.
    pub pid: u16,
    /// Share of the memory in use.
    #[frame(scale = 100.0 / 256.0, unit = "%")]
    pub pmem: u8,
    /// Name of the thread.
    pub tname: FixedText<15>,
    /// As much of the command line as fits.
    pub cmdline: Text<236>,
}

/// Load on the whole system.
#[doc(alias = "MSG_LINUX_SYS_STATE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct LinuxSysState {
    /// Memory installed.
    #[frame(unit = "MiB")]
    pub mem_total: u16,
    /// Share of the processor in use.
    #[frame(scale = 100.0 / 256.0, unit = "%")]
    pub pcpu: u8,
    /// Share of the memory in use.
    #[frame(scale = 100.0 / 256.0, unit = "%")]
    pub pmem: u8,
    /// Processes that began in the period.
    pub procs_starting: u16,
    /// Processes that ended in the period.
    pub procs_stopping: u16,
    /// Processes that exist.
    pub pid_count: u16,
    /// When this was measured, in the unit that `flags` names.
    pub time: u32,
    /// The clock behind `time`.
    pub flags: TimestampFlags,
}

/// Load on the whole system, with no time stamp.
///
/// Superseded by [`LinuxSysState`].
#[doc(alias = "MSG_LINUX_SYS_STATE_DEP_A")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct LinuxSysStateDepA {
    /// Memory installed.
    pub mem_total: u16,
    /// Share of the processor in use.
    #[frame(unit = "%")]
    pub pcpu: u8,
    /// Share of the memory in use.
    #[frame(unit = "%")]
    pub pmem: u8,
    /// Processes that began in the period.
    pub procs_starting: u16,
    /// Processes that ended in the period.
    pub procs_stopping: u16,
    /// Processes that exist.
    pub pid_count: u16,
}

/// The clock behind a time stamp.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u8)]
pub struct TimestampFlags {
    /// Which clock, and its unit.
    #[frame(bits = 0..=2)]
    pub timestamp_type: TimestampType,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A clock and its unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum TimestampType {
    /// The system clock, in seconds.
    #[default]
    SystemSeconds = 0,
    /// GPS time of week, in milliseconds.
    GpsMilliseconds = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// One of the ten processes with the most sockets.
#[doc(alias = "MSG_LINUX_PROCESS_SOCKET_COUNTS")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct LinuxProcessSocketCounts {
    /// Its place among the ten, from 0.
    pub index: u8,
    /// Process id.
    pub pid: u16,
    /// Sockets that it has open.
    pub socket_count: u16,
    /// The kinds among its sockets.
    pub socket_types: SocketTypes,
    /// The states among its sockets.
    pub socket_states: SocketStates,
    /// As much of the command line as fits.
    pub cmdline: Text<246>,
}

/// One of the ten processes with the most data waiting in sockets.
#[doc(alias = "MSG_LINUX_PROCESS_SOCKET_QUEUES")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct LinuxProcessSocketQueues {
    /// Its place among the ten, from 0.
    pub index: u8,
    /// Process id.
    pub pid: u16,
    /// Data waiting to be read.
    pub recv_queued: u16,
    /// Data waiting to be sent.
    pub send_queued: u16,
    /// The kinds among its sockets.
    pub socket_types: SocketTypes,
    /// The states among its sockets.
    pub socket_states: SocketStates,
    /// Address of the socket with the longest queue: the far or near end, by its direction.
    pub address_of_largest: FixedText<64>,
    /// As much of the command line as fits.
    pub cmdline: Text<180>,
}

/// Sockets across the whole system.
#[doc(alias = "MSG_LINUX_SOCKET_USAGE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct LinuxSocketUsage {
    /// Mean length of a socket's queue.
    pub avg_queue_depth: u32,
    /// Longest queue in the period.
    pub max_queue_depth: u32,
    /// Sockets in each state.
    pub socket_state_counts: [u16; 16],
    /// Sockets of each kind.
    pub socket_type_counts: [u16; 16],
}

/// Kinds of socket.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct SocketTypes {
    /// TCP.
    #[frame(bit = 0)]
    pub tcp: bool,
    /// UDP.
    #[frame(bit = 1)]
    pub udp: bool,
    /// Unix stream.
    #[frame(bit = 2)]
    pub unix_stream: bool,
    /// Unix datagram.
    #[frame(bit = 3)]
    pub unix_datagram: bool,
    /// Netlink.
    #[frame(bit = 4)]
    pub netlink: bool,
    /// A kind not listed here.
    #[frame(bit = 15)]
    pub other: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// States of a socket, as TCP names them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u16)]
pub struct SocketStates {
    /// Connected.
    #[frame(bit = 0)]
    pub established: bool,
    /// Asking to connect.
    #[frame(bit = 1)]
    pub syn_sent: bool,
    /// Accepting a connection.
    #[frame(bit = 2)]
    pub syn_received: bool,
    /// Closed here, not yet acknowledged.
    #[frame(bit = 3)]
    pub fin_wait_1: bool,
    /// Closed here, still open at the far end.
    #[frame(bit = 4)]
    pub fin_wait_2: bool,
    /// Closed, and waiting for stray packets.
    #[frame(bit = 5)]
    pub time_wait: bool,
    /// Closed.
    #[frame(bit = 6)]
    pub closed: bool,
    /// Closed at the far end only.
    #[frame(bit = 7)]
    pub close_wait: bool,
    /// Closed at both ends, not yet acknowledged.
    #[frame(bit = 8)]
    pub last_ack: bool,
    /// Waiting for connections.
    #[frame(bit = 9)]
    pub listen: bool,
    /// Closed at both ends at once.
    #[frame(bit = 10)]
    pub closing: bool,
    /// Has no peer.
    #[frame(bit = 11)]
    pub unconnected: bool,
    /// A state not listed here.
    #[frame(bit = 15)]
    pub other: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// One of the ten processes with the most open files.
#[doc(alias = "MSG_LINUX_PROCESS_FD_COUNT")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct LinuxProcessFdCount {
    /// Its place among the ten, from 0.
    pub index: u8,
    /// Process id.
    pub pid: u16,
    /// File descriptors that it has open.
    pub fd_count: u16,
    /// As much of the command line as fits.
    pub cmdline: Text<250>,
}

/// Open files across the whole system.
#[doc(alias = "MSG_LINUX_PROCESS_FD_SUMMARY")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct LinuxProcessFdSummary {
    /// File descriptors that are open.
    pub sys_fd_count: u32,
    /// The files opened most: a decimal count then a path for each, and an empty part at the end.
    pub most_opened: TextParts<251>,
}
