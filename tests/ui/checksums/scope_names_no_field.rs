use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    message: u32,
    #[frame(checksum = gnss_core::checksum::Xor, over = mesage)]
    check: Auto<u8>,
}

fn main() {}
