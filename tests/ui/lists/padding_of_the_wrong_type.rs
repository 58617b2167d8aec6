use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    kind: u8,
    #[frame(align = 4)]
    padding: u8,
}

#[derive(Frame)]
#[frame(endian = big)]
struct Short {
    kind: u8,
    #[frame(align = 4)]
    padding: Bytes<2>,
}

fn main() {}
