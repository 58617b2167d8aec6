use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    time: u32,
    #[frame(checksum = gnss_core::checksum::Xor, over = time)]
    check: Auto<u16>,
}

fn main() {}
