use gnss::Frame;

#[derive(Frame)]
#[frame(wire = u16)]
enum Message {
    Off,
    #[frame(unknown)]
    Unknown,
}

fn main() {}
