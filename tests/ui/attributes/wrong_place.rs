use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(bit = 3)]
    valid: bool,
}

fn main() {}
