//! Asks a stand-in SkyTraq receiver for its update rate, over `embedded-io` and with no allocator. It needs the
//! `embedded-io` feature.

use embedded_io::{ErrorKind, ErrorType, Read, Write};
use gnss::Envelope;
use gnss::skytraq::{Message, Packet, PositionRate, QueryPositionRate};
use gnss::stream::Port;

/// A board's serial driver goes here. This one answers after a false start, a byte at a time, and then times out.
struct Uart {
    incoming: &'static [u8],
}

impl ErrorType for Uart {
    type Error = ErrorKind;
}

impl Read for Uart {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        (buffer[0], self.incoming) =
            self.incoming.split_first().map(|(byte, rest)| (*byte, rest)).ok_or(ErrorKind::TimedOut)?;
        Ok(1)
    }
}

impl Write for Uart {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        if bytes == b"\xa0\xa1\x00\x01\x10\x10\r\n" {
            self.incoming = b"\xa0\xa1\x02\x00\xa0\xa1\x00\x02\x83\x10\x93\r\n\xa0\xa1\x00\x02\x86\x01\x87\r\n";
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> Result<(), ErrorKind> {
        Ok(())
    }
}

fn ask(uart: Uart) -> Option<PositionRate> {
    let mut port = Port::<Packet, _, _>::new(uart, [0; Packet::BUFFER_LEN]);
    port.send(&Packet::new(QueryPositionRate), &mut [0; 16]).ok()?;
    while let Some(event) = port.next_event().ok()? {
        if let Some(Ok(Packet { message: Message::PositionRate(answer), .. })) =
            event.frame().map(|frame| frame.decode())
        {
            return Some(answer);
        }
    }
    None
}

fn main() {
    println!("{:?}", ask(Uart { incoming: &[] }));
}

#[test]
fn a_time_out_frees_the_answer_from_behind_a_false_start() {
    use gnss::Frame;

    assert_eq!(ask(Uart { incoming: &[] }).unwrap().encode_to_vec().unwrap(), [1]);
}
