use gnss_core::Frame;

#[derive(Frame)]
#[frame(bits = u8)]
struct Message {
    #[frame(bits = 0..=8)]
    mode: u16,
}

fn main() {}
