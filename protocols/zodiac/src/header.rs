//! The header's flags, and the two payloads that go with any id.

use gnss_core::Frame;

/// The header's fourth word: what the sender wants done with the message that the id names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct Flags {
    /// A number from 0 to 63 that the receiver repeats when it acknowledges or refuses.
    #[frame(bits = 0..=5)]
    pub identifier: u8,
    /// The N bit. With `request`, asks to be told of failure; alone, reports it.
    #[frame(bit = 8)]
    pub refuse: bool,
    /// The A bit. With `request`, asks to be told of success; alone, reports it.
    #[frame(bit = 9)]
    pub acknowledge: bool,
    /// The R bit: makes `acknowledge` and `refuse` requests.
    #[frame(bit = 10)]
    pub request: bool,
    /// The Q bit: asks for the message once.
    #[frame(bit = 11)]
    pub query: bool,
    /// The L bit: the data is a [`LogRequest`].
    #[frame(bit = 13)]
    pub log: bool,
    /// The C bit: turns the message's output on.
    #[frame(bit = 14)]
    pub connect: bool,
    /// The D bit: turns the message's output off.
    #[frame(bit = 15)]
    pub disconnect: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// The empty payload of a frame that says everything in its [`Flags`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
pub struct HeaderOnly;

/// When the receiver is to send a message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
pub struct LogRequest {
    /// What causes output.
    #[frame(default = Trigger::OnTime, range = 0..=1)]
    pub trigger: Trigger,
    /// Time between outputs. Zero asks for the message once.
    #[frame(unit = "s", default = 1)]
    pub interval: u16,
    /// Second of the minute for the first output, 1 to 60. Zero counts from now.
    #[frame(unit = "s", default = 0, range = 0..=60)]
    pub offset: u16,
}

/// What causes a logged message to be sent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum Trigger {
    /// The interval has passed.
    #[default]
    OnTime = 0,
    /// Its data has changed.
    OnUpdate = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}
