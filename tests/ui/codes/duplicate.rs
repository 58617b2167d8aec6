use gnss_core::Frame;

#[derive(Frame)]
#[frame(wire = u8)]
enum Message {
    #[frame(value = 1)]
    Off,
    #[frame(value = 1)]
    On,
}

fn main() {}
