use gnss_core::{Auto, Bytes, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(count = u8)]
    data: Bytes<8>,
    #[frame(checksum = gnss_core::checksum::Xor, over = ..data)]
    check: Auto<u8>,
}

fn main() {}
