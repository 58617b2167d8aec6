use gnss::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    time: u32,
    #[frame(checksum = gnss::checksum::Xor, over = time)]
    check: Auto<u16>,
}

fn main() {}
