use gnss_core::Frame;

#[derive(Frame)]
enum Message {
    Off,
    On,
}

fn main() {}
