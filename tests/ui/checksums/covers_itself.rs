use gnss::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    time: u32,
    #[frame(checksum = gnss::checksum::Xor, over = time..=check)]
    check: Auto<u8>,
}

fn main() {}
