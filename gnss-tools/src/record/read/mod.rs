//! Records to packets.
//!
//! `stream` finds each record in the text, and `source` offers it to the generated `build`. On the way, `envelope` and
//! `variant` choose among layouts, `keys` checks each object, and `value` reads each number or string.

pub(crate) mod envelope;
mod expected;
mod keys;
mod source;
mod stream;
mod value;
mod variant;

pub use self::expected::mismatch;
use self::source::RecordSource;
pub use self::stream::{MAX_RECORD_LEN, Reader};
use super::error::{Error, Fault};
use super::json::{Json, Shape};
use gnss_core::wire::{Failed, Source, Wire};
use gnss_core::{Envelope, Frame};

/// A record with none of these is only bytes: a gap, or a frame that no message can restore.
const MESSAGE_KEYS: [&str; 4] = ["fields", "payload", "name", "id"];

/// Adds the frame that a source stands for to some bytes. The inner error is that of encoding.
pub(crate) type Build = fn(&mut dyn Source, &mut Vec<u8>) -> Result<Result<(), gnss_core::Error>, Failed>;

/// One JSON object from a [`Reader`]: a record, or a line in a protocol's own JSON form.
///
/// The methods that end in `_of` serve an envelope of your own, and do not look at `protocol`.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    pub(crate) json: Json<'a>,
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

    /// Adds the frame that `build` makes of it.
    pub(crate) fn append_built(&self, build: Build, bytes: &mut Vec<u8>) -> Result<(), Fault> {
        let written = RecordSource::run(self.json, self.is_raw()?, |source| build(source, bytes))?;
        written.map_err(|error| self.unencodable(&error))
    }

    fn build<P: Wire>(&self) -> Result<P, Fault> {
        RecordSource::run(self.json, self.is_raw()?, P::build)
    }

    /// Runs `write`, and takes back what it added if it fails.
    pub(crate) fn append<T>(
        &self,
        bytes: &mut Vec<u8>,
        write: impl FnOnce(&mut Vec<u8>) -> Result<T, Fault>,
    ) -> Result<T, Error> {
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
    pub(crate) fn append_plain_bytes(&self, bytes: &mut Vec<u8>) -> Result<bool, Fault> {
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
}

/// Encodes a packet to the end of `bytes`.
pub(crate) fn append_frame<P: Frame>(packet: &P, bytes: &mut Vec<u8>) -> Result<(), gnss_core::Error> {
    let start = bytes.len();
    bytes.resize(start + packet.encoded_len(), 0);
    packet.encode(&mut bytes[start..]).map(drop)
}
