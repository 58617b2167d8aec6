use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(length_of = value, max = 1)]
    length: Auto<u8>,
    value: u32,
}

fn main() {}
