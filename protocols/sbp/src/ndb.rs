//! The receiver's store of navigation data.

use gnss_core::Frame;

use crate::gnss::GnssSignal;

/// Something was stored in, fetched from or erased from the navigation database.
#[doc(alias = "MSG_NDB_EVENT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct NdbEvent {
    /// The receiver's hardware clock.
    #[frame(unit = "ms")]
    pub recv_time: u64,
    /// What was done.
    pub event: NdbAction,
    /// What it was done to.
    pub object_type: NdbObject,
    /// How it went.
    pub result: NdbResult,
    /// Where stored data came from.
    pub data_source: NdbSource,
    /// The signal that an ephemeris or almanac describes.
    pub object_sid: GnssSignal,
    /// The signal that the data was decoded from, if the receiver decoded it.
    pub src_sid: GnssSignal,
    /// The sender of the data, if it came over SBP.
    pub original_sender: u16,
}

/// An operation on the navigation database.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum NdbAction {
    /// Not given.
    #[default]
    Unspecified = 0,
    /// Data was written.
    Store = 1,
    /// Data was read.
    Fetch = 2,
    /// Data was removed.
    Erase = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A kind of navigation data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum NdbObject {
    /// Not given.
    #[default]
    Unspecified = 0,
    /// A satellite's ephemeris.
    Ephemeris = 1,
    /// A satellite's almanac.
    Almanac = 2,
    /// The week number of the almanac.
    AlmanacWeek = 3,
    /// The broadcast model of the ionosphere.
    Ionosphere = 4,
    /// Which satellites send L2C.
    L2cCapability = 5,
    /// The last good position.
    LastGoodFix = 6,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The outcome of an operation on the navigation database.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum NdbResult {
    /// It succeeded.
    #[default]
    Ok = 0,
    /// The item is not there.
    MissingElement = 1,
    /// The database cannot do that.
    Unsupported = 2,
    /// Its file could not be read or written.
    FileError = 3,
    /// It was already initialised.
    InitDone = 4,
    /// An argument was wrong.
    BadParameter = 5,
    /// The data is not trusted.
    UnreliableData = 6,
    /// A computation failed.
    AlgorithmError = 7,
    /// There is nothing to return.
    NoData = 8,
    /// The same data is already stored.
    NoChange = 9,
    /// Newer data is already stored.
    OlderData = 10,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Where navigation data came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum NdbSource {
    /// Not given.
    #[default]
    Unspecified = 0,
    /// Loaded at start-up.
    Init = 1,
    /// Decoded from a satellite.
    Receiver = 2,
    /// Sent by another device.
    Sbp = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
