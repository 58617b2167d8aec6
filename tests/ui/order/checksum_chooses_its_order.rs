use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    mark: u8,
    #[frame(checksum = gnss_core::checksum::Xor, over = mark, endian = if mark == 0 { big } else { little })]
    sum: Auto<u8>,
}

fn main() {}
