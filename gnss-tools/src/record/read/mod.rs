//! Records to packets.

mod envelope;
mod source;
mod stream;
mod value;
mod variant;

use self::source::RecordSource;
pub use self::stream::{Frames, MAX_RECORD_LEN, Reader};
pub use self::value::mismatch;
use super::error::{Error, Fault};
use super::json::{Json, Shape};
use crate::message::Identity;
use crate::stream::RawFrame;
use crate::{Protocol, Protocols, names};
use gnss_core::stream::Probe;
use gnss_core::wire::Wire;
use gnss_core::{Envelope, Frame};

/// A record with none of these is only bytes: a gap, or a frame that no message can restore.
const MESSAGE_KEYS: [&str; 4] = ["fields", "payload", "name", "id"];

/// One JSON object from a [`Reader`]: a record, or a line in a protocol's own JSON form.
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

    /// The name under its key `protocol`.
    pub fn protocol_name(&self) -> Option<String> {
        self.json.get("protocol").filter(|name| name.shape() == Shape::String).map(|name| name.lossy().into_owned())
    }

    /// Whether it gives no value at a path such as `header.flags.request`. Flags that are given as one number are all
    /// given, and so is whatever lies in `payload` or `bytes`, or in a line of another program's JSON.
    pub fn leaves_out(&self, path: &str) -> bool {
        let is_in_payload = path.starts_with("fields.") && self.json.given("payload").is_some();
        if self.protocol_name().is_none() || !self.has_message() || is_in_payload {
            return false;
        }
        let mut here = self.json;
        for key in path.split('.') {
            match here.given(key) {
                Some(inner) => here = inner,
                None => return here.shape() == Shape::Object,
            }
        }
        false
    }

    /// Adds the bytes that it stands for to `bytes`, and says which protocol's frame they are; none, for a gap.
    pub fn encode<'p>(&self, protocols: &'p Protocols, bytes: &mut Vec<u8>) -> Result<Option<&'p Protocol>, Error> {
        self.append(bytes, |bytes| {
            let name = self.json.get("protocol");
            // Another program's line may have a message's field of that name, which is a number.
            if name.is_none_or(|name| name.shape() == Shape::Number) {
                for protocol in protocols {
                    if let Some(is_frame) = protocol.json_form().and_then(|form| form.read(self.json, bytes)) {
                        return Ok(is_frame?.then_some(protocol));
                    }
                }
            }
            let name = name.ok_or_else(|| self.no_protocol(protocols))?;
            if self.append_plain_bytes(bytes)? {
                return Ok(protocols.iter().find(|protocol| protocol.name().eq_ignore_ascii_case(&name.lossy())));
            }
            let mut protocol = named(protocols, name)?;
            // An enum of envelopes has a protocol for each variant, and those may be such enums in turn.
            let mut depth = 0;
            while !protocol.parts.is_empty() {
                protocol = &protocol.parts[envelope::choose(self.json, protocol.schema(), depth)?];
                depth += 1;
            }
            let written = RecordSource::run(self.json, self.is_raw()?, |source| (protocol.codec.build)(source, bytes))?;
            written.map(|()| Some(protocol)).map_err(|error| self.unencodable(&error))
        })
    }

    /// The frame that it stands for, which is intact and is left in `buffer`; none, for a gap.
    pub fn frame<'b>(&self, protocols: &'b Protocols, buffer: &'b mut Vec<u8>) -> Result<Option<RawFrame<'b>>, Error> {
        buffer.clear();
        let Some(protocol) = self.encode(protocols, buffer)? else { return Ok(None) };
        let fault = |reason: String| Fault::new(self.json, "", reason).in_record_at(self.line);
        let whole = protocols.frames(buffer).find(|frame| frame.bytes().len() == buffer.len());
        let whole = whole.ok_or_else(|| fault("the bytes are not one intact frame".into()))?;
        // Where two protocols accept the same bytes, the record says which is meant.
        let is_own =
            matches!((protocol.codec.probe)(buffer), Probe::Frame(len) | Probe::WeakFrame(len) if len == buffer.len());
        let frame = if is_own { RawFrame::new(protocol, buffer, 0) } else { whole };
        match frame.identify() {
            Identity { id: None, misfit: Some(error), .. } => Err(fault(error.to_string())),
            _ => Ok(Some(frame)),
        }
    }

    /// Like [`encode`](Self::encode), for any envelope.
    pub fn encode_of<P: Envelope>(&self, bytes: &mut Vec<u8>) -> Result<(), Error> {
        self.append(bytes, |bytes| {
            if self.append_plain_bytes(bytes)? {
                return Ok(());
            }
            append_frame(&self.build::<P>()?, bytes).map_err(|error| self.unencodable(&error))
        })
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

    fn unencodable(&self, error: &gnss_core::Error) -> Fault {
        Fault::new(self.json, error.path().to_string(), error.kind().to_string())
    }

    fn has_message(&self) -> bool {
        MESSAGE_KEYS.iter().any(|key| self.json.given(key).is_some())
    }

    /// Adds the bytes of a record that has only `bytes`, and says whether it is one.
    fn append_plain_bytes(&self, bytes: &mut Vec<u8>) -> Result<bool, Fault> {
        let Some(hex) = self.json.given("bytes").filter(|_| !self.has_message()) else { return Ok(false) };
        value::hex(hex, bytes).map(|()| true).map_err(|fault| Fault { path: "bytes".into(), ..fault })
    }

    fn is_raw(&self) -> Result<bool, Fault> {
        match self.json.given("raw").map(|raw| (raw, raw.shape())) {
            None => Ok(self.raw),
            Some((_, shape @ (Shape::True | Shape::False))) => Ok(shape == Shape::True),
            Some((raw, _)) => Err(Fault { path: "raw".into(), ..mismatch(raw, "true or false") }),
        }
    }

    fn no_protocol(&self, protocols: &Protocols) -> Fault {
        Fault::new(self.json, "protocol", format!("is missing; expected one of {}", names::list(protocols.names())))
    }
}

fn named<'p>(protocols: &'p Protocols, name: Json<'_>) -> Result<&'p Protocol, Fault> {
    let text = name.lossy();
    protocols.named(&text).map_err(|_| {
        Fault::new(name, "protocol", format!("{name} is not a protocol; {}", names::hint(&text, protocols.names())))
    })
}

/// Encodes a packet to the end of `bytes`.
pub(crate) fn append_frame<P: Frame>(packet: &P, bytes: &mut Vec<u8>) -> Result<(), gnss_core::Error> {
    let start = bytes.len();
    bytes.resize(start + packet.encoded_len(), 0);
    packet.encode(&mut bytes[start..]).map(drop)
}
