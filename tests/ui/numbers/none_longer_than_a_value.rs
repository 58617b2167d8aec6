use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(none = b"--")]
    satellites: Option<u8>,
}

fn main() {}
