use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little, layout = words)]
struct Message {
    mode: u8,
    week: u16,
}

fn main() {}
