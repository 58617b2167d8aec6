//! Packets to records.

mod default;
mod flags;
mod line;
mod trail;
pub(super) mod value;

pub(crate) use self::default::default_of;
use self::line::Line;
use crate::message::{self, Misfit};
use crate::record::json::Output;
use gnss_core::stream;
use gnss_core::{Envelope, Error};

/// Writes records. Each method gives one line, with its line feed, in a buffer that the next call uses again.
///
/// The methods that end in `_of` serve an envelope of your own, under the protocol name that you give. It must
/// need no escapes in JSON.
#[derive(Clone, Debug, Default)]
pub struct Writer {
    line: Line,
    misfits: u64,
}

impl Writer {
    /// A writer of physical values.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to write wire integers in place of physical values, names and objects.
    #[must_use]
    pub fn raw(mut self, raw: bool) -> Self {
        self.line.raw = raw;
        self
    }

    /// Like [`frame`](Self::frame), for any envelope.
    pub fn frame_of<P: Envelope>(&mut self, protocol: &'static str, frame: stream::RawFrame<'_, P>) -> &[u8] {
        self.write_frame::<P>(protocol, frame.bytes(), frame.offset());
        self.last()
    }

    /// The record of a packet of any envelope. With no `offset`, that key is left out.
    pub fn packet_of<P: Envelope>(&mut self, protocol: &'static str, packet: &P, offset: Option<u64>) -> &[u8] {
        self.line.begin(protocol, offset, None);
        self.walk(packet);
        self.close()
    }

    /// How many of the frames so far had a payload that does not fit its layout.
    #[inline]
    pub fn misfits(&self) -> u64 {
        self.misfits
    }

    /// Lets `write` put its record at the end of `lines`, which spares a copy.
    #[inline(always)]
    pub(crate) fn writing_to(&mut self, lines: &mut Output, write: impl FnOnce(&mut Self)) {
        self.line.start = lines.len();
        self.line.out.swap(lines);
        write(self);
        self.line.out.swap(lines);
        self.line.start = 0;
    }

    pub(crate) fn write_frame<P: Envelope>(&mut self, protocol: &'static str, frame: &[u8], offset: u64) {
        match &P::open(frame) {
            Ok(packet) => self.packet_of(protocol, packet, Some(offset)),
            Err(error) => self.misfit::<P>(protocol, frame, offset, error),
        };
    }

    /// The record of bytes outside frames.
    pub fn gap(&mut self, bytes: &[u8], offset: u64) -> &[u8] {
        self.bytes(None, bytes, offset);
        self.close()
    }

    /// The last record again, with a key of your own at its end, such as the time of arrival. Readers ignore it.
    pub fn annotate(&mut self, key: &str, text: &str) -> &[u8] {
        let out = &mut self.line.out;
        out.truncate(out.len().saturating_sub("}\n".len()));
        out.put(if out.len() == 0 { b"{" } else { b"," });
        out.text(key.as_bytes());
        out.truncate(out.len() - ",".len());
        out.put(b":");
        out.text(text.as_bytes());
        self.close()
    }

    #[inline(never)]
    fn walk<P: Envelope>(&mut self, packet: &P) {
        message::walk_inlined(packet, &mut self.line);
        self.line.end();
    }

    #[cold]
    fn misfit<P: Envelope>(&mut self, protocol: &'static str, frame: &[u8], offset: u64, error: &Error) -> &[u8] {
        self.misfits += 1;
        match P::open_opaque(frame) {
            Ok(packet) if packet.encode_to_vec().is_ok_and(|bytes| bytes == frame) => {
                let misfit = Misfit { error: *error, intended: message::identify::<P>(frame).variant };
                self.line.begin(protocol, Some(offset), Some(misfit));
                self.walk(&packet);
            }
            _ => self.bytes(Some(protocol), frame, offset),
        }
        self.line.out.key("error");
        self.line.out.text(error.to_string().as_bytes());
        self.close()
    }

    fn bytes(&mut self, protocol: Option<&str>, bytes: &[u8], offset: u64) {
        self.line.begin("", None, None);
        let out = &mut self.line.out;
        out.put(b"{\"protocol\":");
        match protocol {
            Some(protocol) => {
                out.name(protocol);
                out.put(b"\"id\":null,\"name\":null,");
            }
            None => out.null(),
        }
        out.key("offset");
        out.unsigned(offset);
        out.key("bytes");
        out.hex(bytes);
    }

    #[inline]
    fn close(&mut self) -> &[u8] {
        self.line.out.close_with(b'}', b'\n');
        self.last()
    }

    #[inline]
    pub(crate) fn last(&self) -> &[u8] {
        &self.line.out.as_bytes()[self.line.start..]
    }
}
