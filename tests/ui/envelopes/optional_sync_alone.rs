use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(optional_sync = [0xf6])]
    preamble: bool,
    time: u32,
}

fn main() {}
