//! The traffic on the receiver's ports.

use gnss_core::{Auto, Frame, List};

use crate::{Flag, Protocol};

/// MON-IO: the bytes and errors of each port.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-IO")]
pub struct MonIo {
    /// Each port, in the order of [`Port`](crate::Port).
    pub ports: List<PortCounters, 8>,
}

/// One port of [`MonIo`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct PortCounters {
    /// Since the start.
    #[frame(unit = "bytes")]
    pub received: u32,
    /// Since the start.
    #[frame(unit = "bytes")]
    pub sent: u32,
    /// Tenths of a second that had a parity error.
    pub parity_errors: u16,
    /// Tenths of a second that had a framing error.
    pub framing_errors: u16,
    /// Tenths of a second that had an overrun.
    pub overruns: u16,
    /// Tenths of a second that had a break.
    pub breaks: u16,
    /// Whether it is receiving now; up to u-blox 7.
    pub receiving: Flag,
    /// Whether it is sending now; up to u-blox 7.
    pub sending: Flag,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
}

/// MON-MSGPP: the messages that each port has received.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-MSGPP")]
pub struct MonMsgPp {
    /// For each port, the count for each protocol.
    pub messages: [[u16; 8]; 6],
    /// For each port, what belonged to no message.
    #[frame(unit = "bytes")]
    pub skipped: [u32; 6],
}

/// MON-RXBUF: the receive buffers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-RXBUF")]
pub struct MonRxBuf {
    /// What waits in each port's buffer.
    #[frame(unit = "bytes")]
    pub pending: [u16; 6],
    /// How full each has been lately.
    #[frame(unit = "%")]
    pub usage: [u8; 6],
    /// How full each has ever been.
    #[frame(unit = "%")]
    pub peak_usage: [u8; 6],
}

/// MON-TXBUF: the transmit buffers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-TXBUF")]
pub struct MonTxBuf {
    /// What waits in each port's buffer.
    #[frame(unit = "bytes")]
    pub pending: [u16; 6],
    /// How full each has been lately.
    #[frame(unit = "%")]
    pub usage: [u8; 6],
    /// How full each has ever been.
    #[frame(unit = "%")]
    pub peak_usage: [u8; 6],
    /// How full they have been together lately.
    #[frame(unit = "%")]
    pub total_usage: u8,
    /// How full they have ever been together.
    #[frame(unit = "%")]
    pub total_peak_usage: u8,
    /// What went wrong.
    pub errors: BufferErrors,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What went wrong with the transmit buffers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct BufferErrors {
    /// A bit for each port whose buffer reached its limit.
    #[frame(bits = 0..=5)]
    pub limit_reached: u8,
    /// Memory ran out.
    #[frame(bit = 6)]
    pub memory: bool,
    /// The buffer was full.
    #[frame(bit = 7)]
    pub full: bool,
}

/// MON-COMMS: the traffic and buffers of each port in use, from u-blox 9.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-COMMS")]
pub struct MonComms {
    /// The layout's version.
    pub version: u8,
    /// How many ports follow.
    #[frame(count_of = ports)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub port_count: Auto<u8>,
    /// What went wrong.
    pub errors: TransmitErrors,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// The protocols that each port's `messages` counts.
    pub protocols: [Protocol; 4],
    /// Each port.
    pub ports: List<PortTraffic, 16>,
}

/// What went wrong in sending.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct TransmitErrors {
    /// Memory ran out.
    #[frame(bit = 0)]
    pub memory: bool,
    /// The buffer was full.
    #[frame(bit = 1)]
    pub full: bool,
    /// The port that this message left by: 1 I²C, 2 UART1, 3 UART2, 4 USB, 5 SPI; 0 if not said.
    #[frame(bits = 2..=4)]
    pub output_port: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// One port of [`MonComms`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct PortTraffic {
    /// 0x0000 is I²C, 0x0100 UART1, 0x0201 UART2, 0x0300 USB and 0x0400 SPI.
    pub id: u16,
    /// What waits to be sent.
    #[frame(unit = "bytes")]
    pub send_pending: u16,
    /// Since the start.
    #[frame(unit = "bytes")]
    pub sent: u32,
    /// How full the transmit buffer has been lately.
    #[frame(unit = "%")]
    pub send_usage: u8,
    /// How full it has ever been.
    #[frame(unit = "%")]
    pub send_peak_usage: u8,
    /// What waits to be read.
    #[frame(unit = "bytes")]
    pub receive_pending: u16,
    /// Since the start.
    #[frame(unit = "bytes")]
    pub received: u32,
    /// How full the receive buffer has been lately.
    #[frame(unit = "%")]
    pub receive_usage: u8,
    /// How full it has ever been.
    #[frame(unit = "%")]
    pub receive_peak_usage: u8,
    /// Tenths of a second that had an overrun.
    pub overruns: u16,
    /// Messages received, for each of `protocols`.
    pub messages: [u16; 4],
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 8],
    /// What belonged to no message.
    #[frame(unit = "bytes")]
    pub skipped: u32,
}
