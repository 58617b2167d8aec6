use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(id_of = time)]
    id: Auto<u8>,
    time: u32,
}

fn main() {}
