use gnss_core::Frame;

#[derive(Frame)]
#[frame(wire = u8)]
enum Message {
    Off,
    On(u16),
}

fn main() {}
