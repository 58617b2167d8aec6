use gnss_core::Frame;

#[derive(Frame)]
struct Message {
    week: u16,
}

fn main() {
    let _ = Message::decode(&[0, 1]);
}
