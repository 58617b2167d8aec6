#![no_implicit_prelude]
#![deny(warnings)]

#[derive(::gnss_core::Frame)]
#[repr(u8)]
enum Mode {
    Off,
    #[frame(unknown)]
    Unknown(u8),
}

#[derive(::gnss_core::Frame)]
#[frame(bits = u8)]
struct Flags {
    #[frame(bits = 0..=1)]
    mode: Mode,
    #[frame(bits = 2..=7, scale = 0.5)]
    trim: i8,
}

#[derive(::gnss_core::Frame)]
struct Report {
    flags: Flags,
    #[frame(count = u8, wire = i24, scale = 0.1)]
    levels: ::gnss_core::List<f64, 4>,
    #[frame(reserved)]
    spare: [u8; 2],
    tail: ::core::option::Option<u8>,
}

#[derive(::gnss_core::Frame)]
#[frame(id = u8, context = u8)]
enum Message {
    #[frame(id = 1, when = context > 0)]
    Report(Report),
    #[frame(unknown)]
    Unknown { id: u8, payload: ::gnss_core::Bytes<32> },
}

#[derive(::gnss_core::Frame)]
#[frame(endian = big, sync = [0xaa], trailer = [0x0a])]
struct Packet {
    #[frame(id_of = message)]
    id: ::gnss_core::Auto<u8>,
    #[frame(default = 1, valid = sender < 9)]
    sender: u8,
    #[frame(length_of = message)]
    length: ::gnss_core::Auto<u8>,
    #[frame(context = sender)]
    message: Message,
    #[frame(checksum = ::gnss_core::checksum::Xor, over = id..check)]
    check: ::gnss_core::Auto<u8>,
}

fn main() {
    let packet = <Packet as ::gnss_core::Frame>::decode(&[0xaa, 7, 1, 0, 6, 0x0a]).unwrap();
    ::core::assert_eq!(packet.message.id(), 7);
}
