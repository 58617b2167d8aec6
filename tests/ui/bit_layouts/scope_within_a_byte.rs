use gnss_core::{Auto, Frame, checksum::Xor};

#[derive(Frame)]
#[frame(endian = big, layout = bits)]
struct Message {
    #[frame(wire = u4)]
    kind: u8,
    #[frame(checksum = Xor, over = kind)]
    sum: Auto<u8>,
    #[frame(wire = u4)]
    rest: u8,
}

fn main() {}
