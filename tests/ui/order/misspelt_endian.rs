use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = litle)]
struct Message {
    week: u16,
}

fn main() {}
