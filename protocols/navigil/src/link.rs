//! Messages about the link itself, and the console that runs over it.

use gnss_core::{FixedText, Frame};

/// Says that a message has arrived. It is never acknowledged itself.
#[doc(alias = "ACKNOWLEDGEMENT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Acknowledgement {
    /// The sequence number of that message.
    pub reference: u16,
    /// What became of it.
    pub code: AcknowledgementCode,
}

/// What became of a message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum AcknowledgementCode {
    /// It was accepted.
    #[default]
    Ok = 0,
    /// It had been accepted before.
    Duplicate = 1,
    /// Its payload was damaged.
    ChecksumMismatch = 200,
    /// The receiver does not understand it.
    UnrecognizedMessage = 201,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// The unit has opened its channel to the server.
#[doc(alias = "CONN_OPEN")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ConnectionOpen {
    /// Why. Units older than revision 8 of the protocol do not say.
    pub reason: Option<OpenReason>,
}

/// Why a unit opened its channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum OpenReason {
    /// It does not know.
    NotAvailable = 0,
    /// A timer woke it.
    TimerWakeup = 10,
    /// The power supply woke it.
    PowerSupplyWakeup = 11,
    /// An I/O line woke it.
    InputWakeup = 12,
    /// The shock sensor woke it.
    ShockSensorWakeup = 13,
    /// The accelerometer woke it.
    AccelerometerWakeup = 14,
    /// It recovered from a GPRS error.
    GprsErrorRecovery = 30,
    /// It met a critical error.
    CriticalSystemError = 31,
    /// It restarted itself.
    InternalReboot = 32,
    /// It was reset from outside.
    ExternalReset = 40,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// The unit is closing its channel to the server.
#[doc(alias = "CONN_CLOSE")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ConnectionClose {
    /// Why.
    pub reason: CloseReason,
    /// How long it expects to sleep; 0 if it does not know. Units older than revision 8 of the protocol leave it out.
    #[frame(unit = "min")]
    pub sleep_time: Option<u16>,
}

/// Why a unit closed its channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum CloseReason {
    /// It no longer has a server address.
    ServerAddressRemoved = 1,
    /// It is going to sleep.
    EnteringSleep = 2,
    /// It is too hot or too cold.
    TemperatureShutdown = 3,
    /// Its supply is too low.
    UndervoltageShutdown = 4,
    /// It does not know.
    Unspecified = 99,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// Text to or from the maintenance console.
#[doc(alias = "CONSOLE_DATA")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ConsoleData {
    /// How many bytes of `data` are in use.
    #[frame(valid = length <= 80, unit = "B", default = data.as_bytes().len() as u16)]
    pub length: u16,
    /// Names the data set. A response repeats that of its request.
    #[frame(default = 0)]
    pub set_id: u16,
    /// Whether it is a response.
    #[frame(default = ConsoleFlags::default())]
    pub flags: ConsoleFlags,
    /// The text, and filler after it.
    pub data: FixedText<80>,
}

impl ConsoleData {
    /// A request with this text, of 80 bytes at most.
    pub fn new(set_id: u16, text: impl AsRef<[u8]>) -> Result<Self, gnss_core::Error> {
        let text = text.as_ref();
        Ok(Self { data: FixedText::new(text)?, length: text.len() as u16, set_id, flags: ConsoleFlags::default() })
    }

    /// The bytes in use.
    pub fn text(&self) -> &[u8] {
        let data = self.data.wire_bytes();
        data.get(..usize::from(self.length)).unwrap_or(data)
    }
}

/// The flags of [`ConsoleData`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u32)]
pub struct ConsoleFlags {
    /// It answers an earlier message.
    #[frame(bit = 7)]
    pub response: bool,
    /// The undefined bits.
    #[frame(reserved)]
    pub reserved: u32,
}
