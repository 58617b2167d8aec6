use gnss_core::{Auto, Frame, checksum::WordSum};

#[derive(Frame)]
#[frame(endian = big)]
struct Packet {
    id: u16,
    #[frame(checksum = WordSum, over = id, seed = id)]
    sum: Auto<u16>,
}

fn main() {}
