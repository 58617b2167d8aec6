use gnss_core::Frame;

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Time { week: u16, seconds: u32 },
}

fn main() {}
