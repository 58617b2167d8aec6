use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = big, stuffing = Cobs, trailer = [0])]
struct Packet(Bytes<300_000>);

fn main() {}
