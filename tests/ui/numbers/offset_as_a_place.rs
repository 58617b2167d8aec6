use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    at: u32,
    #[frame(offset = at)]
    value: u16,
}

fn main() {}
