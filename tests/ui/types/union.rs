use gnss::Frame;

#[derive(Frame)]
union Message {
    week: u16,
}

fn main() {}
