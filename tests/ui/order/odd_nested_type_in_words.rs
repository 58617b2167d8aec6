use gnss_core::Frame;

#[derive(Frame)]
struct Inner {
    mode: u8,
}

#[derive(Frame)]
#[frame(endian = little, layout = words)]
struct Message {
    week: u16,
    inner: Inner,
}

fn main() {}
