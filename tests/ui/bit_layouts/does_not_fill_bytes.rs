use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big, layout = bits)]
struct Message {
    #[frame(wire = u12)]
    station: u16,
}

fn main() {}
