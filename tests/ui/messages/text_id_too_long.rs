use gnss_core::{Frame, Text};

#[derive(Frame)]
#[frame(id = Text<3>)]
enum Message {
    #[frame(id = "GPGGA")]
    Fix(u32),
}

fn main() {}
