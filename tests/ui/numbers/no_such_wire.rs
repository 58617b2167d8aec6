use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(wire = u65)]
    ticks: u64,
}

fn main() {}
