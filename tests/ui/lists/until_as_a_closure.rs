use gnss_core::{Frame, List};

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(until = |level| *level == 0)]
    levels: List<u8, 4>,
}

fn main() {}
