use gnss_core::{Frame, List};

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(until = 0)]
    rows: List<[u32; 3], 4>,
}

fn main() {}
