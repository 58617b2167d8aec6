use gnss::Frame;

#[derive(Frame)]
struct Message<'a> {
    text: &'a str,
}

fn main() {}
