#![no_implicit_prelude]
#![deny(warnings)]

#[derive(::gnss_core::Frame)]
#[frame(wire = u3, later = { Later = 2 })]
pub enum Mode {
    Off,
    #[frame(unknown)]
    Unknown(u8),
}

#[derive(::gnss_core::Frame)]
#[frame(layout = bits, context = usize)]
pub struct Item {
    #[frame(count = context + 1, wire = sm5, none = 0x10, range = 1..)]
    pub start: ::gnss_core::List<::core::option::Option<i8>, 4>,
}

#[derive(::gnss_core::Frame)]
#[frame(id = u8, wire = u4, layout = bits, context = u8)]
pub enum Message {
    #[frame(id = 1..=3)]
    Items {
        id: u8,
        mode: Mode,
        count: u8,
        #[frame(width = count % 8)]
        format: u8,
        #[frame(count = id - context, context = index, max = 4)]
        passed: ::std::vec::Vec<Item>,
        #[frame(until = 0, max = 8)]
        after: ::std::string::String,
        #[frame(default = after.len())]
        len: u8,
    },
    #[frame(id = none)]
    Empty,
}

#[derive(::gnss_core::Frame)]
#[frame(endian = big, layout = bits, sync = [0xd3])]
pub struct Packet {
    pub order: u8,
    #[frame(length_of = message..=padding, bias = 1)]
    pub length: ::gnss_core::Auto<u8>,
    #[frame(message, context = order)]
    pub message: Message,
    #[frame(align = 8)]
    pub padding: u8,
}

#[derive(::gnss_core::Frame)]
#[frame(endian = big)]
pub struct Chosen {
    #[frame(wire = u8, scale = 0.5)]
    pub levels: [f64; 2],
    #[frame(endian = if levels[0] > 0.0 { big } else { little }, default = 7)]
    pub endian: u16,
}

fn main() {}
