use gnss_core::Frame;

#[derive(Frame)]
#[frame(wire = u8)]
enum Message {
    Off = 256,
}

fn main() {}
