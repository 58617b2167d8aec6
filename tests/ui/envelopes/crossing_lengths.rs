use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(length_of = a..=b)]
    first: Auto<u8>,
    #[frame(length_of = b..=c)]
    second: Auto<u8>,
    a: u8,
    b: u8,
    c: u8,
}

fn main() {}
