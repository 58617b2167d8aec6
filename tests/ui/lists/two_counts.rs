use gnss_core::{Auto, Bytes, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(count_of = data)]
    count: Auto<u8>,
    #[frame(count = u8)]
    data: Bytes<8>,
}

fn main() {}
