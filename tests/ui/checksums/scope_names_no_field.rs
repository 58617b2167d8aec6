use gnss::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    message: u32,
    #[frame(checksum = gnss::checksum::Xor, over = mesage)]
    check: Auto<u8>,
}

fn main() {}
