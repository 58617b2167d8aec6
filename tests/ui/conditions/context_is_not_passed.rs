use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(context = u8)]
struct Block {
    #[frame(len = context)]
    data: Bytes<4>,
}

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    block: Block,
}

fn main() {}
