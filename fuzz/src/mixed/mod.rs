//! The targets of the `gnss` crate: streams that mix the protocols, and the text that goes in and out.

pub mod hex_dump;
pub mod records;
pub mod stream;
pub mod threads;
pub mod views;

use std::io::{self, Read};

use fastrand::Rng;

use crate::{PROTOCOLS, Seeds};

pub(crate) fn seeds(protocols: &[Seeds]) -> [(&'static str, Vec<Vec<u8>>); 8] {
    let mut random = Rng::with_seed(1);
    let [mut packets, mut pieces, mut misfits, mut frames] = [const { Vec::new() }; 4];
    for (seeds, protocol) in protocols.iter().zip(0..) {
        // A mixed packet takes one byte to choose its protocol.
        packets.extend(seeds.message.iter().step_by(2).map(|input| [&[protocol], &input[..]].concat()));
        pieces.extend(seeds.payload.iter().step_by(2).map(|input| stream::piece(protocol, input)));
        misfits.extend(seeds.misfit.iter().step_by(10).map(|input| stream::piece(protocol, input)));
        frames.extend(seeds.bytes.iter().step_by(2).cloned());
    }
    random.shuffle(&mut packets);
    let sbp = PROTOCOLS.iter().position(|protocol| protocol.name == "sbp").expect("`gnss` turns every protocol on");
    [
        ("stream", packets.chunks(3).map(|packets| crate::seeds::stream(packets, &mut random)).collect()),
        ("threads", threads::seeds(&pieces, &mut random)),
        ("json", records::seeds(&frames)),
        ("sbp2json", protocols[sbp].payload.clone()),
        ("hex_dump", hex_dump::seeds(&frames)),
        // Neighbours are of one family, as the parts of a fix are.
        ("fix", pieces.chunks(4).map(<[_]>::concat).collect()),
        ("explain", [&pieces[..], &misfits].concat()),
        ("records", [pieces, misfits].concat()),
    ]
}

/// Gives out its bytes a few at a time.
struct Trickle<'a> {
    bytes: &'a [u8],
    read_len: usize,
}

impl<'a> Trickle<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, read_len: 1 + bytes.len() % 13 }
    }
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.read_len);
        self.bytes.read(&mut buffer[..len])
    }
}
