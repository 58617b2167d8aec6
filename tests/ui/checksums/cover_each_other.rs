use gnss::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(checksum = gnss::checksum::Xor, over = second)]
    first: Auto<u8>,
    #[frame(checksum = gnss::checksum::Xor, over = first)]
    second: Auto<u8>,
}

fn main() {}
