use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(wire = i24)]
    height: u32,
}

fn main() {}
