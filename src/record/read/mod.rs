//! Records to packets.

mod names;
mod source;
mod stream;
mod value;
mod variant;

use self::source::RecordSource;
pub use self::stream::{Frames, MAX_RECORD_LEN, Reader};
pub(crate) use self::value::mismatch;
use super::error::{Error, Fault};
use super::json::{Json, Shape};
use crate::wire::Wire;
use crate::{Envelope, Frame, Packet, Protocol, sbp2json};

/// One JSON object from a [`Reader`]: a record, a line of `sbp2json`, or a line of a Swift console log.
///
/// The methods that end in `_of` serve an envelope of your own, and do not look at `protocol`.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    json: Json<'a>,
    line: u64,
    raw: bool,
}

impl Record<'_> {
    /// The line on which it starts, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Adds the bytes that it stands for to `bytes`, and says which protocol's frame they are; none, for a gap.
    pub fn encode(&self, bytes: &mut Vec<u8>) -> Result<Option<Protocol>, Error> {
        self.append(bytes, |bytes| {
            let protocol = self.json.get("protocol");
            // SBP has a message with a field of that name, which is a number.
            if protocol.is_none_or(|protocol| protocol.shape() == Shape::Number)
                && let Some(outcome) = sbp2json::read(self.json, bytes)
            {
                return outcome;
            }
            let protocol = protocol.ok_or_else(|| self.no_protocol())?;
            if self.loose_bytes(bytes)? {
                return Ok(protocol.lossy().parse().ok());
            }
            let protocol = self.protocol(protocol)?;
            let packet = RecordSource::run(self.json, self.is_raw()?, |source| Packet::build_as(protocol, source))?;
            self.write(&packet, bytes).map(|()| Some(protocol))
        })
    }

    /// The packet that it stands for, which is sure to encode; none, for a gap.
    pub fn packet(&self) -> Result<Option<Packet>, Error> {
        let mut bytes = Vec::new();
        let Some(_) = self.encode(&mut bytes)? else { return Ok(None) };
        let fault = |reason: String| Fault::new(self.json, "", reason).in_record_at(self.line);
        let frame = Packet::scan(&bytes).frames().find(|frame| frame.bytes().len() == bytes.len());
        let frame = frame.ok_or_else(|| fault("the bytes are not one intact frame".into()))?;
        frame.decode().or_else(|error| frame.decode_opaque().map_err(|_| fault(error.to_string()))).map(Some)
    }

    /// Like [`encode`](Self::encode), for any envelope.
    pub fn encode_of<P: Envelope>(&self, bytes: &mut Vec<u8>) -> Result<(), Error> {
        self.append(
            bytes,
            |bytes| if self.loose_bytes(bytes)? { Ok(()) } else { self.write(&self.build::<P>()?, bytes) },
        )
    }

    /// The packet of any envelope. The rules between its fields are checked when you encode it.
    pub fn packet_of<P: Envelope>(&self) -> Result<P, Error> {
        self.build().map_err(|fault| fault.in_record_at(self.line))
    }

    fn build<P: Wire>(&self) -> Result<P, Fault> {
        RecordSource::run(self.json, self.is_raw()?, P::build)
    }

    /// Runs `write`, and takes back what it added if it fails.
    fn append<T>(&self, bytes: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>) -> Result<T, Fault>) -> Result<T, Error> {
        let start = bytes.len();
        write(bytes).map_err(|fault| {
            bytes.truncate(start);
            fault.in_record_at(self.line)
        })
    }

    fn write<P: Frame>(&self, packet: &P, bytes: &mut Vec<u8>) -> Result<(), Fault> {
        let start = bytes.len();
        bytes.resize(start + packet.encoded_len(), 0);
        let written = packet.encode(&mut bytes[start..]);
        written.map(drop).map_err(|error| Fault::new(self.json, error.path().to_string(), error.kind().to_string()))
    }

    /// Adds the bytes of a record that has only `bytes`, and says whether it is one.
    fn loose_bytes(&self, bytes: &mut Vec<u8>) -> Result<bool, Fault> {
        let has_message = || ["fields", "payload", "name", "id"].iter().any(|key| self.json.given(key).is_some());
        let Some(hex) = self.json.given("bytes").filter(|_| !has_message()) else { return Ok(false) };
        value::hex(hex, bytes).map(|()| true).map_err(|fault| Fault { path: "bytes".into(), ..fault })
    }

    fn is_raw(&self) -> Result<bool, Fault> {
        match self.json.given("raw").map(|raw| (raw, raw.shape())) {
            None => Ok(self.raw),
            Some((_, shape @ (Shape::True | Shape::False))) => Ok(shape == Shape::True),
            Some((raw, _)) => Err(Fault { path: "raw".into(), ..mismatch(raw, "true or false") }),
        }
    }

    fn protocol(&self, name: Json<'_>) -> Result<Protocol, Fault> {
        let text = name.lossy();
        Protocol::ALL.iter().copied().find(|protocol| protocol.name().eq_ignore_ascii_case(&text)).ok_or_else(|| {
            Fault::new(name, "protocol", format!("{name} is not a protocol; {}", names::hint(&text, protocol_names())))
        })
    }

    fn no_protocol(&self) -> Fault {
        Fault::new(self.json, "protocol", format!("is missing; expected one of {}", names::list(protocol_names())))
    }
}

fn protocol_names() -> impl Iterator<Item = &'static str> + Clone {
    Protocol::ALL.iter().map(|protocol| protocol.name())
}
