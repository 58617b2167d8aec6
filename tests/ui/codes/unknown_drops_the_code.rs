use gnss_core::Frame;

#[derive(Frame)]
#[frame(wire = u16)]
enum Message {
    Off,
    #[frame(unknown)]
    Unknown,
}

fn main() {}
