use gnss_core::Frame;

#[derive(Frame)]
struct Inner {
    added: Option<u8>,
}

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    inner: Inner,
    flags: u8,
}

fn main() {}
