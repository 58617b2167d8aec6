use gnss_core::Frame;

struct Plain;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    plain: Plain,
}

fn main() {}
