use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    timed: bool,
    #[frame(when = timed)]
    delay: u8,
}

fn main() {}
