use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little, context = bool)]
enum Message {
    #[frame(when = context)]
    Wide(u32),
}

fn main() {}
