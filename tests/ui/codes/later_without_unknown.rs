use gnss_core::Frame;

#[derive(Frame)]
#[frame(wire = u8, later = { Fast = 1 })]
enum Speed {
    Slow,
}

fn main() {}
