use gnss_core::Frame;

#[derive(Frame)]
#[frame(bits = u16)]
struct Message {
    #[frame(bits = 0..=3)]
    mode: u8,
}

fn main() {}
