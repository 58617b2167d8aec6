use gnss_core::{Frame, List};

#[derive(Frame)]
#[frame(endian = big)]
struct Packet {
    #[frame(trim_zeros)]
    values: List<u16, 8>,
}

fn main() {}
