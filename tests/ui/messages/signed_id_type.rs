use gnss_core::Frame;

#[derive(Frame)]
#[frame(id = i8)]
enum Message {
    #[frame(id = 1)]
    Time(u32),
}

fn main() {}
