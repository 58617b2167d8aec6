use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = big)]
struct Packet {
    #[frame(checksum = gnss_core::checksum::Xor, over = id, seed = id)]
    sum: Auto<u8>,
    id: u8,
}

fn main() {}
