use gnss_core::{Bytes, Frame};

#[derive(Frame)]
struct Block {
    #[frame(len = context)]
    data: Bytes<4>,
}

#[derive(Frame)]
struct Plain {
    level: u8,
}

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(context = 1)]
    plain: Plain,
}

fn main() {}
