use gnss_core::{Auto, Frame};

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(optional_sync = [1, 2])]
    preamble: bool,
    #[frame(constant = 1)]
    version: Auto<u8>,
}

fn main() {}
