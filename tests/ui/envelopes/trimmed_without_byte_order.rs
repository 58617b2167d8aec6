use gnss_core::Frame;

#[derive(Frame)]
struct Packet {
    #[frame(trim_zeros)]
    value: u32,
}

fn main() {}
