use gnss::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(extra)]
    extra: Bytes<8>,
}

fn main() {}
