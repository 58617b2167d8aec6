use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(pad_before = 2)]
    rate: u8,
    #[frame(seek_before = 8)]
    level: u8,
    #[frame(bits = 4)]
    kind: u8,
}

fn main() {}
