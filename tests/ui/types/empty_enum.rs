use gnss::Frame;

#[derive(Frame)]
enum Message {}

fn main() {}
