use gnss_core::Frame;

#[derive(Frame)]
#[frame(little, magic = b"GN")]
struct Message {
    week: u16,
}

fn main() {}
