use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Packet {
    #[frame(trim_zeros)]
    value: Option<u32>,
}

fn main() {}
