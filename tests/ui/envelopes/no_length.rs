use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = little, sync = [0x55])]
struct Message {
    data: Bytes<8>,
}

fn main() {}
