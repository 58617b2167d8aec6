use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(count = u8)]
    data: Option<Bytes<8>>,
}

fn main() {}
