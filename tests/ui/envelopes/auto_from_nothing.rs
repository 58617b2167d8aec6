use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    length: Auto<u8>,
}

fn main() {}
