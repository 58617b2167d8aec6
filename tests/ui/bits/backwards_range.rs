use gnss_core::Frame;

#[derive(Frame)]
#[frame(bits = u8)]
struct Message {
    #[frame(bits = 7..=0)]
    mode: u8,
}

fn main() {}
