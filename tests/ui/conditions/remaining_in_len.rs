use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(len = remaining - 1)]
    data: Bytes<8>,
}

fn main() {}
