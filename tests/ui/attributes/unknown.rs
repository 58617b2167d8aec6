use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(wire = i32, scael = 0.01)]
    height: f64,
}

fn main() {}
