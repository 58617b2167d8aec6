use gnss_core::Frame;

#[derive(Frame)]
#[frame(layout = bits)]
struct Flags {
    healthy: bool,
}

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    flags: Flags,
}

fn main() {}
