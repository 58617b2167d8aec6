use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = big, envelope)]
struct Packet {
    data: Bytes<8>,
}

fn main() {}
