use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(wire = u12)]
    station: u16,
}

fn main() {}
