//! `--corrections`: a caster's data goes to the receiver, and the receiver's position goes back.

use std::io::{self, ErrorKind, Read, Write};
use std::thread;
use std::time::Duration;

use anyhow::Context;
use gnss_ntrip::Position;
use gnss_tools::fix::{Fix, Joiner, Quality};
use gnss_tools::stream::RawFrame;

use super::backlog::Alarm;
use super::feed::CHUNK_LEN;
use crate::link::ntrip::{Caster, Rover};
use crate::link::{Connection, Link, Reader, Sender};
use crate::terminal::note;

/// How long the receiver is still read after the last correction, under `--no-reconnect`.
const LAST_WORDS: Duration = Duration::from_secs(1);

/// The way from a caster to a receiver.
#[derive(Clone)]
pub struct Relay {
    pub caster: Caster,
    pub receiver: Link,
    pub rover: Rover,
}

/// An error that ends the input, but is not the input's.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct RelayError(anyhow::Error);

impl Relay {
    /// Opens the receiver, starts feeding it, and gives what it says.
    pub fn start(self, alarm: Alarm) -> io::Result<Reader> {
        let Connection { reader, writer } = self.receiver.open()?;
        thread::spawn(move || match self.forward(writer) {
            Ok(()) => {
                thread::sleep(LAST_WORDS);
                alarm.end();
            }
            Err(error) => alarm.fail(io::Error::other(RelayError(error))),
        });
        Ok(reader)
    }

    /// The bytes go as they are, so the format is between the caster and the receiver.
    fn forward(&self, mut receiver: Sender) -> anyhow::Result<()> {
        let mut stream = self.caster.stream(self.rover.clone());
        let mut buffer = vec![0; CHUNK_LEN];
        let mut is_first = true;
        loop {
            let len = stream.read(&mut buffer).with_context(|| format!("no corrections from {}", self.caster))?;
            if len > 0 && std::mem::take(&mut is_first) {
                note(format_args!("sending corrections from {} to {}", self.caster, self.receiver));
            }
            match if len == 0 { receiver.flush() } else { receiver.write_all(&buffer[..len]) } {
                // The reading half deals with a receiver that has gone.
                Err(error) if matches!(error.kind(), ErrorKind::BrokenPipe | ErrorKind::ConnectionReset) => {
                    return Ok(());
                }
                Err(error) => return Err(self.receiver.write_error(&error)),
                Ok(()) if len == 0 => return Ok(()),
                Ok(()) => {}
            }
        }
    }
}

/// Follows the receiver's fixes, in any protocol that has them.
pub struct Locator {
    joiner: Joiner,
    rover: Rover,
}

impl Locator {
    pub fn new(rover: Rover) -> Self {
        Self { joiner: Joiner::new().holding(0), rover }
    }

    pub fn push(&mut self, frame: RawFrame<'_>) {
        self.joiner.push(frame);
        self.take_fixes();
    }

    /// The receiver has fallen silent, so its epoch is whole.
    pub fn idle(&mut self) {
        self.joiner.finish();
        self.take_fixes();
    }

    fn take_fixes(&mut self) {
        std::iter::from_fn(|| self.joiner.pop()).filter_map(|fix| position(&fix)).for_each(|at| self.rover.move_to(at));
    }
}

fn position(fix: &Fix) -> Option<Position> {
    let mut position = Position::new(fix.latitude, fix.longitude)?;
    position.altitude = fix.altitude.or(fix.height).unwrap_or(0.0);
    position.separation = fix.height.map_or(0.0, |height| height - position.altitude);
    position.satellites = fix.satellites;
    position.hdop = fix.hdop;
    position.quality = match fix.quality {
        Some(Quality::Differential) => 2,
        Some(Quality::RtkFixed) => 4,
        Some(Quality::RtkFloat) => 5,
        _ => 1,
    };
    Some(position)
}

#[cfg(all(test, feature = "built-in"))]
mod tests {
    use std::net::TcpListener;

    use super::*;

    #[test]
    fn the_caster_is_told_the_quality_that_the_receiver_reports() {
        for quality in [1, 2, 4, 5] {
            let sentence = format!("$GPGGA,120000,4807.038,N,01131.000,E,{quality},08,0.9,545.4,M,46.9,M,,\r\n");
            let mut joiner = Joiner::new();
            joiner.push(gnss::built_in().frames(sentence.as_bytes()).next().unwrap());
            joiner.finish();
            assert_eq!(position(&joiner.pop().unwrap()).unwrap().quality, quality);
        }
    }

    #[test]
    fn a_receiver_that_hangs_up_ends_the_corrections_with_no_error() {
        let base = TcpListener::bind("127.0.0.1:0").unwrap();
        let caster = format!("ntrip://{}/BASE", base.local_addr().unwrap()).parse().unwrap();
        thread::spawn(move || io::copy(&mut b"ICY 200 OK\r\n".chain(io::repeat(0xd3)), &mut base.accept()?.0));
        let device = TcpListener::bind("127.0.0.1:0").unwrap();
        let receiver: Link = format!("tcp://{}", device.local_addr().unwrap()).parse().unwrap();
        let connection = receiver.open().unwrap();
        drop(device.accept().unwrap());
        Relay { caster, receiver, rover: Rover::default() }.forward(connection.writer).unwrap();
    }
}
