use gnss_core::{Frame, List};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    levels: List<u16, 8>,
    flags: u8,
}

fn main() {}
