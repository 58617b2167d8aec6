use gnss_core::{Auto, Bytes, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    data: Bytes<8>,
    #[frame(count_of = data)]
    count: Auto<u8>,
}

fn main() {}
