use gnss_core::Frame;

#[derive(Frame)]
enum Message {
    #[frame(id = 1)]
    Time(u32),
}

fn main() {}
