use gnss_core::Frame;
use gnss_core::wire::{Big, Choice, Failed, Writer};

#[derive(Frame)]
#[frame(id = u8)]
enum Message<T> {
    #[frame(id = 1, len = 1)]
    Level(T),
}

fn write(output: &mut Writer<'_>) -> Result<(), Failed> {
    Message::Level(1_u16).write_payload::<Big>(output)
}

fn main() {
    std::hint::black_box(write as fn(&mut Writer<'_>) -> _);
}
