//! Records of any protocol in a set.
//!
//! [`record`](crate::record) knows one envelope at a time, and a [`Protocol`] is made from its functions. So the methods
//! that take a protocol are here, above both.

use std::io::{self, Read};

use gnss_core::stream::Probe;

use crate::message::Identity;
use crate::record::json::{Json, Output, Shape};
use crate::record::{Error, Fault, Reader, Record, Writer, envelope};
use crate::stream::RawFrame;
use crate::{Protocol, Protocols, names};

impl Writer {
    /// The record of a frame, whether or not its payload fits its layout.
    #[inline]
    pub fn frame(&mut self, frame: RawFrame<'_>) -> &[u8] {
        let protocol = frame.protocol();
        (protocol.codec.record)(self, protocol.name(), frame.bytes(), frame.offset());
        self.last()
    }

    /// Writes the record of a frame straight onto the end of `lines`, and says whether its payload fits its layout.
    #[doc(hidden)]
    #[inline]
    pub fn append_frame(&mut self, frame: RawFrame<'_>, lines: &mut Output) -> bool {
        let misfits = self.misfits();
        let protocol = frame.protocol();
        self.writing_to(lines, |writer| {
            (protocol.codec.record)(writer, protocol.name(), frame.bytes(), frame.offset())
        });
        self.misfits() == misfits
    }
}

impl Record<'_> {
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
            self.append_built(protocol.codec.build, bytes).map(|()| Some(protocol))
        })
    }

    /// The frame that it stands for, which is intact and is left in `buffer`; none, for a gap.
    pub fn frame<'b>(&self, protocols: &'b Protocols, buffer: &'b mut Vec<u8>) -> Result<Option<RawFrame<'b>>, Error> {
        buffer.clear();
        let Some(protocol) = self.encode(protocols, buffer)? else { return Ok(None) };
        let fault = |reason: String| Fault::new(self.json, "", reason).in_record_at(self.line());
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

impl<R: Read> Reader<R> {
    /// The bytes that the records stand for, as a stream. A bad record goes to `on_error`, which may stop the reading.
    pub fn into_frames<F: FnMut(Error) -> io::Result<()>>(self, protocols: &Protocols, on_error: F) -> Frames<R, F> {
        Frames { reader: self, protocols: protocols.clone(), on_error, bytes: Vec::new(), taken: 0 }
    }
}

/// The bytes that a stream of records stands for, from [`Reader::into_frames`].
#[derive(Debug)]
pub struct Frames<R, F> {
    reader: Reader<R>,
    protocols: Protocols,
    on_error: F,
    bytes: Vec<u8>,
    taken: usize,
}

impl<R: Read, F: FnMut(Error) -> io::Result<()>> Read for Frames<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.taken == self.bytes.len() {
            self.bytes.clear();
            self.taken = 0;
            // One record at a time, so that a fault is reported after all that comes before it.
            while self.bytes.is_empty() {
                let encoded = match self.reader.next_record() {
                    Ok(Some(record)) => record.encode(&self.protocols, &mut self.bytes),
                    Ok(None) => return Ok(0),
                    Err(error) => Err(error),
                };
                match encoded {
                    Ok(_) => {}
                    Err(Error::Io(error)) => return Err(error),
                    Err(error) => (self.on_error)(error)?,
                }
            }
        }
        let len = (&self.bytes[self.taken..]).read(buffer)?;
        self.taken += len;
        Ok(len)
    }
}
