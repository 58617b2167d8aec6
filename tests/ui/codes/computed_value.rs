use gnss_core::Frame;

#[derive(Frame)]
#[frame(wire = u8)]
enum Message {
    Off = 1 + 1,
}

fn main() {}
