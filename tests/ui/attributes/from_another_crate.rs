use gnss::Frame;

#[derive(Frame)]
#[frame(little, magic = b"GN")]
struct Message {
    week: u16,
}

fn main() {}
