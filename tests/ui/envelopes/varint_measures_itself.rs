use gnss_core::{Auto, Bytes, Frame};

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(length_of = .., wire = varint)]
    length: Auto<u16>,
    payload: Bytes<200>,
}

fn main() {}
