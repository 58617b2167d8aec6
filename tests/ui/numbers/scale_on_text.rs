use gnss_core::{Frame, Text};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(scale = 2.0)]
    name: Text<8>,
}

fn main() {}
