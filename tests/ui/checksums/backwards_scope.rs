use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    week: u16,
    time: u32,
    #[frame(checksum = gnss_core::checksum::Xor, over = time..week)]
    check: Auto<u8>,
}

fn main() {}
