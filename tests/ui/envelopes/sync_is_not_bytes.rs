use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little, sync = 0xb562)]
struct Message {
    time: u32,
}

fn main() {}
