use gnss_core::Frame;

#[derive(Frame)]
#[frame(bits = u8)]
struct Message {
    #[frame(bits = 0..=4)]
    mode: u8,
    #[frame(bits = 4..=7)]
    count: u8,
}

fn main() {}
