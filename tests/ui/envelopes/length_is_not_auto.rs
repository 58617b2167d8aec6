use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(length_of = data)]
    length: u8,
    data: Bytes<8>,
}

fn main() {}
