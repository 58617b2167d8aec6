use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(checksum = gnss_core::checksum::Xor, over = second)]
    first: Auto<u8>,
    #[frame(checksum = gnss_core::checksum::Xor, over = first)]
    second: Auto<u8>,
}

fn main() {}
