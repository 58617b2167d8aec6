use gnss_core::Frame;

#[derive(Frame)]
#[frame(bits = u8)]
struct Message {
    mode: u8,
}

fn main() {}
