//! Network interfaces.

use gnss_core::{Bytes, FixedText, Frame, List};

/// Asks for a [`NetworkStateResp`] about each network interface.
#[doc(alias = "MSG_NETWORK_STATE_REQ")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct NetworkStateReq;

/// The addresses and state of one network interface.
#[doc(alias = "MSG_NETWORK_STATE_RESP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct NetworkStateResp {
    /// Its IPv4 address; zeros if it has none.
    pub ipv4_address: [u8; 4],
    /// Bits in the IPv4 prefix.
    pub ipv4_mask_size: u8,
    /// Its IPv6 address; zeros if it has none.
    pub ipv6_address: [u8; 16],
    /// Bits in the IPv6 prefix.
    pub ipv6_mask_size: u8,
    /// Data received.
    #[frame(unit = "B")]
    pub rx_bytes: u32,
    /// Data sent.
    #[frame(unit = "B")]
    pub tx_bytes: u32,
    /// Its name, such as `eth0`.
    pub interface_name: FixedText<16>,
    /// Its state and abilities.
    pub flags: InterfaceFlags,
}

/// The `IFF_` flags of a network interface.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u32)]
pub struct InterfaceFlags {
    /// It is enabled.
    #[frame(bit = 0)]
    pub up: bool,
    /// It has a broadcast address.
    #[frame(bit = 1)]
    pub broadcast: bool,
    /// Its driver is in debug mode.
    #[frame(bit = 2)]
    pub debug: bool,
    /// It leads back to the receiver.
    #[frame(bit = 3)]
    pub loopback: bool,
    /// It links to a single peer.
    #[frame(bit = 4)]
    pub point_to_point: bool,
    /// It avoids trailer encapsulation.
    #[frame(bit = 5)]
    pub no_trailers: bool,
    /// It is ready for traffic.
    #[frame(bit = 6)]
    pub running: bool,
    /// It does not use ARP.
    #[frame(bit = 7)]
    pub no_arp: bool,
    /// It takes packets for any address.
    #[frame(bit = 8)]
    pub promiscuous: bool,
    /// It takes every multicast packet.
    #[frame(bit = 9)]
    pub all_multicast: bool,
    /// It is sending now.
    #[frame(bit = 10)]
    pub output_active: bool,
    /// It does not hear what it sends.
    #[frame(bit = 11)]
    pub simplex: bool,
    /// First flag of the link layer's own.
    #[frame(bit = 12)]
    pub link0: bool,
    /// Second flag of the link layer's own.
    #[frame(bit = 13)]
    pub link1: bool,
    /// Third flag of the link layer's own.
    #[frame(bit = 14)]
    pub link2: bool,
    /// It can do multicast.
    #[frame(bit = 15)]
    pub multicast: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u32,
}

/// Traffic on the network interfaces.
#[doc(alias = "MSG_NETWORK_BANDWIDTH_USAGE")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct NetworkBandwidthUsage {
    /// One entry an interface.
    pub interfaces: List<NetworkUsage, 6>,
}

/// Traffic on one network interface.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct NetworkUsage {
    /// The period counted.
    #[frame(unit = "ms")]
    pub duration: u64,
    /// Data in both directions.
    #[frame(unit = "B")]
    pub total_bytes: u64,
    /// Data received.
    #[frame(unit = "B")]
    pub rx_bytes: u32,
    /// Data sent.
    #[frame(unit = "B")]
    pub tx_bytes: u32,
    /// Its name, such as `eth0`.
    pub interface_name: FixedText<16>,
}

/// Reception at the cellular modem.
#[doc(alias = "MSG_CELL_MODEM_STATUS")]
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct CellModemStatus {
    /// Received power; 0 if not known.
    #[frame(unit = "dBm")]
    pub signal_strength: i8,
    /// Bit error rate; 0 if not known.
    pub signal_error_rate: f32,
    /// Whatever follows; no layout is published for it.
    #[frame(default = Bytes::new())]
    pub reserved: Bytes<250>,
}
