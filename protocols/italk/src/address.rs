//! Where a packet comes from and goes to.

use gnss_core::Frame;

/// A task on a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
pub struct Address {
    /// The device.
    pub node: Node,
    /// The task on that device.
    pub task: Task,
}

impl Address {
    /// The host's main task, which commands come from.
    pub const HOST: Self = Self { node: Node::Host, task: Task::Main };
    /// The host's archive task, which most output goes to.
    pub const ARCHIVE: Self = Self { node: Node::Host, task: Task::Archive };
    /// The receiver's main task, which commands go to.
    pub const RECEIVER: Self = Self { node: Node::Receiver, task: Task::Main };
}

/// One end of the link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Node {
    /// The node that the other address names.
    Same = 0,
    /// The iTrax receiver.
    Receiver = 1,
    /// The host.
    Host = 2,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A task that sends or takes packets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Task {
    /// The main task of either node.
    Main = 0,
    /// The receiver's navigation task.
    Navigation = 3,
    /// The receiver's message task.
    Message = 4,
    /// The receiver's input task for NMEA or a custom serial protocol.
    SerialInput = 5,
    /// The receiver's control task.
    Control = 6,
    /// The receiver's output task for NMEA or a custom serial protocol.
    SerialOutput = 7,
    /// The first task of custom firmware.
    User1 = 8,
    /// The second task of custom firmware.
    User2 = 9,
    /// The host's task for ordinary output.
    Archive = 12,
    /// The host's task for traces.
    Monitor = 13,
    /// Another code; 14 to 20 are free for the host's own tasks.
    #[frame(unknown)]
    Unknown(u8),
}
