use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(extra)]
    extra: Bytes<8>,
}

fn main() {}
