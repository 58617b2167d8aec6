//! A conversation on a link that carries other protocols too.

use std::time::Duration;
use std::{io, slice};

use gnss::conversation::{Driver, Link, Session};
use gnss::{Event, skytraq};

/// Hands out what a scan for every protocol has found.
struct Arrivals<'a>(slice::Iter<'a, &'a [u8]>);

impl Link for Arrivals<'_> {
    fn now(&self) -> Duration {
        Duration::ZERO
    }

    fn send(&mut self, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn receive(&mut self, _: Duration) -> io::Result<Option<&[u8]>> {
        Ok(self.0.next().copied())
    }
}

#[derive(Default)]
struct Listener {
    frames: Vec<Vec<u8>>,
}

impl Session for Listener {
    type Packet = skytraq::Packet;
    type Exchange = <skytraq::Session as Session>::Exchange;

    fn exchange(&mut self, packet: Self::Packet) -> Self::Exchange {
        skytraq::Session::default().exchange(packet)
    }

    fn received(&mut self, event: &Event<'_, Self::Packet>, _: Duration) -> Option<Self::Packet> {
        self.frames.extend(event.frame().map(|frame| frame.bytes().to_vec()));
        None
    }
}

#[test]
fn a_frame_in_the_payload_of_another_protocols_is_not_heard() {
    let ack = [0xa0, 0xa1, 0x00, 0x02, 0x83, 0x02, 0x81, 0x0d, 0x0a];
    let nack = [0xa0, 0xa1, 0x00, 0x02, 0x84, 0x01, 0x85, 0x0d, 0x0a];
    let payload = nack[..].try_into().unwrap();
    let carrier = gnss::sbp::Packet::new(gnss::sbp::Message::Unknown { id: 0x4000, payload });
    let carrier = gnss::Frame::encode_to_vec(&carrier).unwrap();

    let mut listener = Listener::default();
    Driver::new(&mut Arrivals([&carrier[..], &ack].iter()), &mut listener).listen::<()>(Duration::ZERO).unwrap();
    assert_eq!(listener.frames, [ack]);
}
