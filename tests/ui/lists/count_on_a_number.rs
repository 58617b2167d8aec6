use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(count = u8)]
    level: u16,
}

fn main() {}
