use gnss_core::Frame;

#[derive(Frame)]
struct Message<'a> {
    text: &'a str,
}

fn main() {}
