//! The parameters and data of each command and reply. All start with a 16-bit and a 32-bit parameter.

use gnss_core::{Auto, Error, ErrorKind, Frame, List};

use super::{LogFilter, LogInfo, LogItem, LogName, LogStartMode};
use crate::{MAX_PAYLOAD_LEN, Switch};

/// The bytes that a packet has left after the control word and the two parameters.
pub(super) const ROOM: usize = MAX_PAYLOAD_LEN - 8;

/// Says why a command failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogFailure {
    /// Not used.
    #[frame(reserved)]
    pub reserved: u16,
    /// The logger's code for the cause.
    pub error_code: u32,
}

/// Confirms a command that returns nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogDone {
    /// Not used.
    #[frame(reserved)]
    pub reserved: [u16; 3],
}

/// Asks how many logs there are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogCountRequest {
    /// Not used.
    #[frame(reserved)]
    pub reserved: [u16; 3],
}

/// Says how many logs there are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogCountReply {
    /// The number of logs.
    pub count: u16,
    /// Not used.
    #[frame(reserved)]
    pub reserved: u32,
}

/// Asks for descriptions of logs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogInfoRequest {
    /// How many logs to describe.
    #[frame(default = 1, range = 1..)]
    pub count: u16,
    /// The first of them.
    #[frame(default = 1, range = 1..)]
    pub first_log: u32,
}

/// Describes as many of the logs as fit in a packet.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogInfoReply {
    /// The number of descriptions.
    #[frame(count_of = logs)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub count: Auto<u16>,
    /// The first log described.
    pub first_log: u32,
    /// The descriptions.
    pub logs: List<LogInfo, { ROOM / LogInfo::MIN_LEN }>,
}

/// Asks for items of a log.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogItemsRequest {
    /// How many items to send.
    #[frame(default = 1, range = 1..)]
    pub count: u8,
    /// The log's number.
    #[frame(default = 1, range = 1..)]
    pub log: u8,
    /// The index of the first of them.
    #[frame(default = 0)]
    pub first_item: u32,
}

/// Holds as many of the items as fit in a packet.
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogItemsReply {
    /// The number of items.
    #[frame(count_of = items)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub count: Auto<u8>,
    /// The size of each item: 4, 6, 7, 8, 10 or 11 words at data levels 1 to 6.
    pub item_words: u8,
    /// The index of the first item.
    pub first_item: u32,
    /// The items.
    #[frame(item_len = usize::from(item_words) * 2)]
    pub items: List<LogItem, { ROOM / LogItem::MIN_LEN }>,
}

impl LogItemsReply {
    /// A reply with these items, which must all have the same fields.
    pub fn new(first_item: u32, items: &[LogItem]) -> Result<Self, Error> {
        let len = items.first().map_or(LogItem::MIN_LEN, LogItem::encoded_len);
        if items.iter().any(|item| item.encoded_len() != len) {
            return Err(Error::new(ErrorKind::Invalid("the items of one reply have one data level"), 0));
        }
        Ok(Self { count: Auto::new(), item_words: (len / 2) as u8, first_item, items: items.try_into()? })
    }
}

/// Deletes logs from flash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogClear {
    /// How much to delete.
    #[frame(range = 0..=3)]
    pub scope: ClearScope,
    /// Not used.
    #[frame(reserved)]
    pub reserved: u32,
}

/// How much a [`LogClear`] deletes. Unconfirmed: codes 0 and 3 are inferred from their places in a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum ClearScope {
    /// Nothing, but the space of what was deleted earlier is freed.
    Reclaim = 0,
    /// The logs.
    Data = 1,
    /// The logs and the logger's settings.
    DataAndSettings = 2,
    /// The whole file system, as a last resort.
    Format = 3,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// Sets what is logged, and when.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogSettings {
    /// When logging starts.
    #[frame(range = [0, 1, 3, 5, 7])]
    pub start_mode: LogStartMode,
    /// Not used.
    #[frame(reserved)]
    pub reserved: u32,
    /// What is logged.
    pub filter: LogFilter,
    /// The name for the log.
    #[frame(default = LogName::default())]
    pub name: LogName,
}

/// Starts or stops logging while the receiver navigates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogSwitch {
    /// Anything but `Off` starts it.
    pub logging: Switch,
    /// Not used.
    #[frame(reserved)]
    pub reserved: u32,
}

/// Asks for the logger's state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogStatusRequest {
    /// Not used.
    #[frame(reserved)]
    pub reserved: [u16; 3],
}

/// The logger's state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "LOG_STATUS")]
pub struct LogStatusReply {
    /// Not used.
    #[frame(reserved)]
    pub reserved: [u16; 3],
    /// The version of the logger.
    pub version: u16,
    /// When logging starts.
    pub start_mode: LogStartMode,
    /// Whether it is logging now.
    pub logging: Switch,
    /// Room for an error status, which the receiver does not use.
    #[frame(reserved)]
    pub reserved_status: u16,
    /// The words of flash that are free.
    pub free_words: u32,
    /// The items that fit there, at the present data level.
    pub free_items: u32,
    /// What is logged.
    pub filter: LogFilter,
    /// The log's name.
    pub name: LogName,
}

/// The parts of an operation that is not published.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct LogOther {
    /// The first parameter.
    pub parameter_1: u16,
    /// The second parameter.
    pub parameter_2: u32,
    /// The words that follow.
    pub data: List<u16, { ROOM / 2 }>,
}
