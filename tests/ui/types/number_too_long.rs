use gnss_core::Frame;
use gnss_core::wire::Number;

#[derive(Frame, PartialEq)]
#[frame(endian = big, number)]
struct Digits([u8; 33]);

impl Number for Digits {
    fn to_f64(&self) -> f64 {
        0.0
    }

    fn from_f64(_: f64) -> Option<Self> {
        None
    }
}

fn main() {}
