use gnss_core::{Auto, Frame};

const VERSION: u32 = 1 << 24;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(constant = 300)]
    version: Auto<u8>,
}

#[derive(Frame)]
#[frame(endian = big)]
struct Named {
    #[frame(constant = VERSION, wire = u24)]
    version: Auto<u32>,
}

fn main() {}
