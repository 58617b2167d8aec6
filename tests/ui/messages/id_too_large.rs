use gnss_core::Frame;

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 0x100)]
    Time(u32),
}

fn main() {}
