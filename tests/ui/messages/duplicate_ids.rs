use gnss_core::Frame;

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Time(u32),
    #[frame(id = 1)]
    Week(u16),
}

fn main() {}
