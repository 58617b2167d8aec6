use gnss_core::Frame;

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    Time(u32),
}

fn main() {}
