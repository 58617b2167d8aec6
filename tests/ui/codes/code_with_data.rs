use gnss::Frame;

#[derive(Frame)]
#[frame(wire = u8)]
enum Message {
    Off,
    On(u16),
}

fn main() {}
