use gnss::record::{Error, Reader, Writer};
use gnss::{Envelope, Event, Packet};

pub use crate::recordings::capture;

pub fn text(line: &[u8]) -> String {
    String::from_utf8(line.to_vec()).unwrap()
}

/// What `gnss decode --gaps` prints.
pub fn decode(bytes: &[u8], raw: bool) -> String {
    let mut writer = Writer::new().raw(raw);
    let line = |event| match event {
        Event::Frame(frame) => text(writer.frame(frame)),
        Event::Gap(gap) => text(writer.gap(gap.bytes(), gap.offset())),
    };
    Packet::scan(bytes).map(line).collect()
}

pub fn encode(records: impl AsRef<[u8]>) -> Result<Vec<u8>, Error> {
    let mut reader = Reader::new(records.as_ref());
    let mut bytes = Vec::new();
    while let Some(record) = reader.next_record()? {
        record.encode(&mut bytes)?;
    }
    Ok(bytes)
}

/// An SBP frame from sender 0x1234.
pub fn sbp_frame(id: u16, payload: &[u8]) -> Vec<u8> {
    let covered = [&id.to_le_bytes()[..], &[0x34, 0x12, payload.len() as u8], payload].concat();
    let shift = |crc: u16, _| if crc & 0x8000 == 0 { crc << 1 } else { crc << 1 ^ 0x1021 };
    let crc = covered.iter().fold(0, |crc, &byte| (0..8).fold(crc ^ u16::from(byte) << 8, shift));
    [&[0x55], &covered[..], &crc.to_le_bytes()].concat()
}
