use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(reserved = true)]
    spare: u8,
}

fn main() {}
