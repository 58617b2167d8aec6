//! Configuration by keys, from u-blox 9.

use gnss_core::{Frame, List};

use crate::config::Key;

/// The most keys in one message.
pub const MAX_KEYS: usize = 64;

/// CFG-VALSET: sets configuration items. One unknown key or bad value refuses them all.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-VALSET")]
pub struct CfgValSet {
    /// 0, or 1 for a message that may be part of a transaction.
    pub version: u8,
    /// Where to set them.
    #[frame(default = Layers::RAM)]
    pub layers: Layers,
    /// This message's place in a transaction.
    pub transaction: Transaction,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// The keys and their values.
    pub settings: List<Setting, MAX_KEYS>,
}

/// CFG-VALDEL: removes configuration items from storage, so that their defaults apply after a restart.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-VALDEL")]
pub struct CfgValDel {
    /// 0, or 1 for a message that may be part of a transaction.
    pub version: u8,
    /// Where to remove them from. Nothing can be removed from RAM.
    #[frame(default = Layers { battery_backed_ram: true, ..Layers::default() })]
    pub layers: Layers,
    /// This message's place in a transaction.
    pub transaction: Transaction,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// The keys, which may be wildcards.
    pub keys: List<Key, MAX_KEYS>,
}

/// CFG-VALGET: asks for configuration items. One unknown key refuses them all. A version byte of 0 leads it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-VALGET")]
pub struct CfgValGetPoll {
    /// Where to read them from.
    pub layer: Layer,
    /// How many items to skip, to read a long answer in pages.
    pub position: u16,
    /// The keys, which may be wildcards.
    pub keys: List<Key, MAX_KEYS>,
}

/// CFG-VALGET: one page of configuration items. A version byte of 1 leads it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-VALGET")]
pub struct CfgValGet {
    /// Where they were read from.
    pub layer: Layer,
    /// How many items were skipped before these.
    pub position: u16,
    /// The keys and their values.
    pub settings: List<Setting, MAX_KEYS>,
}

/// A configuration item with its value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = bits)]
pub struct Setting {
    /// Which item. The key also says how wide the value is.
    #[frame(valid = key.value_len() > 0, default = Key::RATE_MEAS)]
    pub key: Key,
    /// The value's bits. A negative number is in two's complement of that width, and a float is its IEEE 754 bits.
    #[frame(width = 8 * key.value_len())]
    pub value: u64,
}

/// The layers that a change goes to. This is a mask, unlike [`Layer`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct Layers {
    /// The configuration in force.
    #[frame(bit = 0)]
    pub ram: bool,
    /// What survives a restart while the backup battery lasts.
    #[frame(bit = 1)]
    pub battery_backed_ram: bool,
    /// What survives any restart.
    #[frame(bit = 2)]
    pub flash: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

impl Layers {
    /// Only the configuration in force.
    pub const RAM: Self = Self { ram: true, battery_backed_ram: false, flash: false, reserved: 0 };
}

/// The layer that is read. This is a number, unlike [`Layers`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Layer {
    /// The configuration in force.
    #[default]
    Ram = 0,
    /// What survives a restart while the backup battery lasts.
    BatteryBackedRam = 1,
    /// What survives any restart.
    Flash = 2,
    /// The firmware's defaults.
    Default = 7,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A message's place in a transaction, which applies several messages all together or not at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct Transaction {
    /// What the message does to it.
    #[frame(bits = 0..=1)]
    pub action: TransactionAction,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What a message does to a transaction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum TransactionAction {
    /// It stands alone, and cancels any that is open.
    #[default]
    None = 0,
    /// It starts one.
    Begin = 1,
    /// It adds to the one that is open.
    Continue = 2,
    /// It adds to it, and applies the whole.
    Apply = 3,
}
