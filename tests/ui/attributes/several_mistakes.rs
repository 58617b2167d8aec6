use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(untit = "m")]
    height: i32,
    #[frame(wire = u23)]
    time: u32,
}

fn main() {}
