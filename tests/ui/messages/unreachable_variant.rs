use gnss_core::Frame;

#[derive(Frame)]
enum Message {
    Old(u16),
    #[frame(len = 4)]
    New(u32),
}

fn main() {}
