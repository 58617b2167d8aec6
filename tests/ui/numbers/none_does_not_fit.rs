use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(none = 0xffff)]
    satellites: Option<u8>,
}

fn main() {}
