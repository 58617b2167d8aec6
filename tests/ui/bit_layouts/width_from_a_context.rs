use gnss_core::Frame;

#[derive(Frame)]
#[frame(layout = bits, context = u8)]
struct Message {
    #[frame(width = context)]
    mask: u64,
}

fn main() {}
