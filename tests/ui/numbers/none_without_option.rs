use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(none = 0xff)]
    satellites: u8,
}

fn main() {}
