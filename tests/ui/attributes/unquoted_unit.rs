use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(unit = m)]
    height: i32,
}

fn main() {}
