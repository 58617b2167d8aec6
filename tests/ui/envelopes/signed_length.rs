use gnss_core::{Auto, Bytes, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(length_of = data)]
    length: Auto<i8>,
    data: Bytes<8>,
}

fn main() {}
