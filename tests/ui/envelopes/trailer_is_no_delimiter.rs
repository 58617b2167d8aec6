use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = big, stuffing = Dle, sync = [0x10], trailer = [0x03])]
struct Packet(Bytes<8>);

fn main() {}
