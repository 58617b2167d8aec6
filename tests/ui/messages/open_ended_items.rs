use gnss_core::{Bytes, Frame, List};

#[derive(Frame)]
#[frame(endian = big, id = u8)]
enum Message {
    #[frame(id = 1)]
    Blocks(List<Bytes<4>, 2>),
}

fn main() {}
