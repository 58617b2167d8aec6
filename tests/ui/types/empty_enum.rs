use gnss_core::Frame;

#[derive(Frame)]
enum Message {}

fn main() {}
