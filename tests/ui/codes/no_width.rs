use gnss::Frame;

#[derive(Frame)]
enum Message {
    Off,
    On,
}

fn main() {}
