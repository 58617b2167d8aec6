use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = "big")]
struct Message {
    week: u16,
}

fn main() {}
