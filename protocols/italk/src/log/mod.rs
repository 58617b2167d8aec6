//! The receiver's track logger. One message id carries every command and reply.

mod bodies;
mod download;
mod listing;
mod records;

pub use bodies::*;
pub use download::LogDownload;
use gnss_core::Frame;
pub use listing::LogListing;
pub use records::*;

/// A command to the logger, or its reply.
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "LOG_CMD_MSG")]
pub struct LogCommand {
    /// The command, and which way it goes. It chooses the layout of `body`.
    pub control: LogControl,
    /// The parameters and data.
    #[frame(context = control)]
    pub body: LogBody,
}

impl LogCommand {
    /// A message whose control word suits `body`. A command asks for a reply.
    ///
    /// [`LogDone`], [`LogFailure`] and [`LogOther`] serve several operations, so set `control.operation` after.
    pub fn new(body: impl Into<LogBody>) -> Self {
        use LogOperation::*;

        let body = body.into();
        let (operation, is_reply) = match body {
            LogBody::LogCountRequest(_) => (Count, false),
            LogBody::LogCountReply(_) => (Count, true),
            LogBody::LogInfoRequest(_) => (Info, false),
            LogBody::LogInfoReply(_) => (Info, true),
            LogBody::LogItemsRequest(_) => (Items, false),
            LogBody::LogItemsReply(_) => (Items, true),
            LogBody::LogClear(_) => (Clear, false),
            LogBody::LogSettings(_) => (Configure, false),
            LogBody::LogSwitch(_) => (Switch, false),
            LogBody::LogStatusRequest(_) => (Status, false),
            LogBody::LogStatusReply(_) => (Status, true),
            LogBody::LogDone(_) | LogBody::LogFailure(_) => (Switch, true),
            LogBody::LogOther(_) => (Unknown(0), false),
        };
        let failed = matches!(body, LogBody::LogFailure(_));
        Self { control: LogControl { operation, wants_reply: !is_reply, is_reply, failed, reserved: 0 }, body }
    }
}

/// What a [`LogCommand`] is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct LogControl {
    /// The command.
    #[frame(bits = 0..=3)]
    pub operation: LogOperation,
    /// The receiver is to answer. It answers a question in any case.
    #[frame(bit = 4, default = true)]
    pub wants_reply: bool,
    /// This is the answer.
    #[frame(bit = 5)]
    pub is_reply: bool,
    /// The command failed.
    #[frame(bit = 6)]
    pub failed: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

impl LogControl {
    fn asks(self, operation: LogOperation) -> bool {
        !self.failed && !self.is_reply && self.operation == operation
    }

    fn answers(self, operation: LogOperation) -> bool {
        !self.failed && self.is_reply && self.operation == operation
    }

    fn confirms(self) -> bool {
        self.answers(LogOperation::Clear) || self.answers(LogOperation::Configure) || self.answers(LogOperation::Switch)
    }

    fn is_unpublished(self) -> bool {
        matches!(self.operation, LogOperation::Unknown(_))
    }
}

/// A command to the logger.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum LogOperation {
    /// Count the logs.
    #[default]
    Count = 1,
    /// Describe some logs.
    Info = 2,
    /// Read some items of a log.
    Items = 4,
    /// Delete logs.
    Clear = 6,
    /// Set what is logged, and when.
    Configure = 7,
    /// Start or stop logging now.
    Switch = 8,
    /// Report the logger's state.
    Status = 9,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What follows the control word of a [`LogCommand`].
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(context = LogControl)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum LogBody {
    /// Asks how many logs there are.
    #[frame(when = context.asks(LogOperation::Count))]
    LogCountRequest(LogCountRequest),
    /// The number of logs.
    #[frame(when = context.answers(LogOperation::Count))]
    LogCountReply(LogCountReply),
    /// Asks for descriptions of logs.
    #[frame(when = context.asks(LogOperation::Info))]
    LogInfoRequest(LogInfoRequest),
    /// Descriptions of logs.
    #[frame(when = context.answers(LogOperation::Info))]
    LogInfoReply(LogInfoReply),
    /// Asks for items of a log.
    #[frame(when = context.asks(LogOperation::Items))]
    LogItemsRequest(LogItemsRequest),
    /// Items of a log.
    #[frame(when = context.answers(LogOperation::Items))]
    LogItemsReply(LogItemsReply),
    /// Deletes logs.
    #[frame(when = context.asks(LogOperation::Clear))]
    LogClear(LogClear),
    /// Sets what is logged, and when.
    #[frame(when = context.asks(LogOperation::Configure))]
    LogSettings(LogSettings),
    /// Starts or stops logging.
    #[frame(when = context.asks(LogOperation::Switch))]
    LogSwitch(LogSwitch),
    /// Asks for the logger's state.
    #[frame(when = context.asks(LogOperation::Status))]
    LogStatusRequest(LogStatusRequest),
    /// The logger's state.
    #[frame(when = context.answers(LogOperation::Status))]
    LogStatusReply(LogStatusReply),
    /// Confirms a clearing, new settings, a start or a stop.
    #[frame(when = context.confirms())]
    LogDone(LogDone),
    /// Any command's failure.
    #[frame(when = context.failed)]
    LogFailure(LogFailure),
    /// An operation that is not published.
    #[frame(when = context.is_unpublished())]
    LogOther(LogOther),
}
