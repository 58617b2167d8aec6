use gnss_core::{Frame, Text};

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(range = 12..=1)]
    rate: u8,
}

#[derive(Frame)]
#[frame(endian = big)]
struct Named {
    #[frame(range = 1..=12)]
    name: Text<4>,
}

fn main() {}
