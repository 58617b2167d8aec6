use gnss_core::Frame;

#[derive(Frame)]
union Message {
    week: u16,
}

fn main() {}
