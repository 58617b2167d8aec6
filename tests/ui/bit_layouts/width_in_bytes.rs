use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    size: u8,
    #[frame(width = size)]
    mask: u64,
}

fn main() {}
