//! Modbus RTU: no sync bytes and no length, so the function's layout says where the CRC is.
//!
//! Requests and responses share their function codes. A log of the bus has both, so [`Packet`] tries both layouts, and
//! the CRC decides. A client would scan for [`Response`] alone, and a server for [`Request`].

use gnss_core::checksum::Crc16Modbus;
use gnss_core::{Auto, Bytes, Frame, List};

/// A frame in either direction.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(envelope)]
pub enum Packet {
    /// From the client. A server's echo of a single write has the same bytes, so it reads as this too.
    Request(Request),
    /// From a server.
    Response(Response),
}

/// A frame from the client.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = big, envelope)]
pub struct Request {
    /// The server's address; 0 for all.
    #[frame(valid = unit <= 247)]
    pub unit: u8,
    /// The function code.
    #[frame(id_of = message)]
    pub function: Auto<u8>,
    /// What is asked.
    pub message: Command,
    /// The CRC of the rest.
    #[frame(checksum = Crc16Modbus, over = ..crc, endian = little)]
    pub crc: Auto<u16>,
}

/// A frame from a server.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = big, envelope)]
pub struct Response {
    /// The server's address.
    #[frame(valid = (1..=247).contains(&unit))]
    pub unit: u8,
    /// The function code.
    #[frame(id_of = message)]
    pub function: Auto<u8>,
    /// The answer.
    pub message: Reply,
    /// The CRC of the rest.
    #[frame(checksum = Crc16Modbus, over = ..crc, endian = little)]
    pub crc: Auto<u16>,
}

/// What a client asks.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u8)]
pub enum Command {
    /// Reads outputs of one bit.
    #[frame(id = 1)]
    ReadCoils(Span<2000>),
    /// Reads inputs of one bit.
    #[frame(id = 2)]
    ReadDiscreteInputs(Span<2000>),
    /// Reads registers that can be written.
    #[frame(id = 3)]
    ReadHoldingRegisters(Span<125>),
    /// Reads registers that cannot.
    #[frame(id = 4)]
    ReadInputRegisters(Span<125>),
    /// Sets one coil: on with 0xff00, and off with 0.
    #[frame(id = 5)]
    WriteCoil(Write),
    /// Sets one register.
    #[frame(id = 6)]
    WriteRegister(Write),
    /// Sets coils in a row.
    #[frame(id = 15)]
    WriteCoils(WriteCoils),
    /// Sets registers in a row.
    #[frame(id = 16)]
    WriteRegisters(WriteRegisters),
}

/// What a server answers.
#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u8)]
pub enum Reply {
    /// The coils that were asked for.
    #[frame(id = 1)]
    Coils(Bits),
    /// The inputs that were asked for.
    #[frame(id = 2)]
    DiscreteInputs(Bits),
    /// The holding registers that were asked for.
    #[frame(id = 3)]
    HoldingRegisters(Registers),
    /// The input registers that were asked for.
    #[frame(id = 4)]
    InputRegisters(Registers),
    /// The coil that was set.
    #[frame(id = 5)]
    CoilWritten(Write),
    /// The register that was set.
    #[frame(id = 6)]
    RegisterWritten(Write),
    /// The coils that were set.
    #[frame(id = 15)]
    CoilsWritten(Span<1968>),
    /// The registers that were set.
    #[frame(id = 16)]
    RegistersWritten(Span<123>),
    /// A refusal.
    #[frame(id = 0x81..=0xab)]
    Exception {
        /// The request's function code, plus 0x80.
        id: u8,
        /// Why.
        payload: Exception,
    },
}

/// Up to `MAX` coils or registers in a row.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Span<const MAX: u16> {
    /// The first.
    pub address: u16,
    /// How many. The limits help to tell a request from a response of the same size.
    #[frame(valid = (1..=MAX).contains(&quantity))]
    pub quantity: u16,
}

/// One coil or register, and its value.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
pub struct Write {
    /// Which.
    pub address: u16,
    /// The value.
    pub value: u16,
}

/// Coils in a row, and their values.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct WriteCoils {
    /// Which.
    pub coils: Span<1968>,
    /// Eight to a byte, with the first in the lowest bit.
    #[frame(count = u8, valid = values.len() == usize::from(coils.quantity.div_ceil(8)))]
    pub values: Bytes<246>,
}

/// Registers in a row, and their values.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct WriteRegisters {
    /// The first.
    pub address: u16,
    /// How many.
    #[frame(count_of = values, valid = quantity >= 1)]
    pub quantity: Auto<u16>,
    /// The size of the values.
    #[frame(length_of = values)]
    pub length: Auto<u8>,
    /// The values.
    pub values: List<u16, 123>,
}

/// The values of coils or inputs.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Bits {
    /// Eight to a byte, with the first in the lowest bit.
    #[frame(count = u8, valid = !values.is_empty())]
    pub values: Bytes<250>,
}

/// The values of registers.
#[derive(Clone, Debug, PartialEq, Frame)]
pub struct Registers {
    /// The size of the values.
    #[frame(length_of = values, valid = length > 0)]
    pub length: Auto<u8>,
    /// The values.
    pub values: List<u16, 125>,
}

/// Why a server refuses.
#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[repr(u8)]
pub enum Exception {
    /// It does not have the function.
    IllegalFunction = 1,
    /// It does not have the address.
    IllegalAddress = 2,
    /// A value or a quantity is out of range.
    IllegalValue = 3,
    /// It failed while at work.
    DeviceFailure = 4,
    /// It needs longer, and has started.
    Acknowledge = 5,
    /// It is busy.
    Busy = 6,
    /// It cannot do what the function asks.
    NegativeAcknowledge = 7,
    /// Its memory fails a check.
    MemoryParity = 8,
    /// A gateway has no path to it.
    NoPath = 10,
    /// A gateway had no answer from it.
    NoAnswer = 11,
}
