use gnss_core::{Frame, Text};

#[derive(Frame)]
#[frame(endian = big, id = Text<3>)]
enum Message {
    #[frame(id = "GG")]
    Short,
}

#[derive(Frame)]
#[frame(id = Text<3>, context = u8)]
enum Held {
    #[frame(id = "GPGGA")]
    Long,
}

fn main() {}
