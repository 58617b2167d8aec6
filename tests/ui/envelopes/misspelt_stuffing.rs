use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = big, stuffing = COBS, trailer = [0])]
struct Packet(Bytes<8>);

fn main() {}
