use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(unknown)]
    Unknown(Bytes<8>),
}

fn main() {}
