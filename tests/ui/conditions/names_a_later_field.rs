use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(when = timed)]
    delay: Option<u8>,
    timed: bool,
}

fn main() {}
