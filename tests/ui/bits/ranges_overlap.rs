use gnss_core::Frame;

#[derive(Frame)]
#[frame(bits = u8)]
struct Message {
    #[frame(bits = [0..=4, 4..=7])]
    value: u16,
}

fn main() {}
