use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(length_of = ..)]
    length: Auto<u8>,
    time: u32,
    #[frame(checksum = gnss_core::checksum::Xor, over = time, when = time > 0)]
    check: Auto<u8>,
}

fn main() {}
