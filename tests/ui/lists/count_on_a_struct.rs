use gnss_core::Frame;

#[derive(Frame)]
struct Inner {
    level: u8,
}

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(count = u8)]
    inner: Inner,
}

fn main() {}
