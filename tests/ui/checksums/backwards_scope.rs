use gnss::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    week: u16,
    time: u32,
    #[frame(checksum = gnss::checksum::Xor, over = time..week)]
    check: Auto<u8>,
}

fn main() {}
