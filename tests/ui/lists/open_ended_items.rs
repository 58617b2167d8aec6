use gnss_core::{Frame, List, Text};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    names: List<Text<8>, 4>,
}

fn main() {}
