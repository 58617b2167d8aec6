use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    time: u32,
    #[frame(checksum = gnss_core::checksum::Xor, over = time..=check)]
    check: Auto<u8>,
}

fn main() {}
