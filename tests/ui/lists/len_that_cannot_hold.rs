use gnss_core::{Frame, List};

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(len = 3)]
    rate: u16,
    #[frame(count = 5)]
    levels: List<u8, 4>,
}

fn main() {}
