//! Packets to records.

mod flags;
mod line;
mod trail;
pub(super) mod value;

use self::line::Line;
use crate::stream::RawFrame;
use crate::wire::walk;
use crate::{Envelope, Error, Packet, Protocol};

/// Writes records. Each method gives one line, with its line feed, in a buffer that the next call uses again.
///
/// The methods that end in `_of` serve an envelope of your own, under the protocol name that you give. It must
/// need no escapes in JSON.
#[derive(Clone, Debug, Default)]
pub struct Writer {
    line: Line,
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

    /// The record of a frame, whether or not its payload fits its layout.
    pub fn frame(&mut self, frame: RawFrame<'_, Packet>) -> &[u8] {
        self.frame_of(Protocol::of_frame(frame.bytes()).map_or("", Protocol::name), frame)
    }

    /// The record of a packet. With no `offset`, that key is left out.
    pub fn packet(&mut self, packet: &Packet, offset: Option<u64>) -> &[u8] {
        self.packet_of(packet.protocol().name(), packet, offset)
    }

    /// Like [`frame`](Self::frame), for any envelope.
    pub fn frame_of<P: Envelope>(&mut self, protocol: &'static str, frame: RawFrame<'_, P>) -> &[u8] {
        match &frame.decode() {
            Ok(packet) => self.packet_of(protocol, packet, Some(frame.offset())),
            Err(error) => self.misfit(protocol, frame, error),
        }
    }

    /// Like [`packet`](Self::packet), for any envelope.
    pub fn packet_of<P: Envelope>(&mut self, protocol: &'static str, packet: &P, offset: Option<u64>) -> &[u8] {
        self.line.begin(protocol, offset, false);
        self.walk(packet);
        self.close()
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
        walk(packet, &mut self.line);
        self.line.end();
    }

    #[cold]
    fn misfit<P: Envelope>(&mut self, protocol: &'static str, frame: RawFrame<'_, P>, error: &Error) -> &[u8] {
        match frame.decode_opaque() {
            Ok(packet) if packet.encode_to_vec().is_ok_and(|bytes| bytes == frame.bytes()) => {
                self.line.begin(protocol, Some(frame.offset()), true);
                self.walk(&packet);
            }
            _ => self.bytes(Some(protocol), frame.bytes(), frame.offset()),
        }
        self.line.out.key("error");
        self.line.out.text(error.to_string().as_bytes());
        self.close()
    }

    fn bytes(&mut self, protocol: Option<&str>, bytes: &[u8], offset: u64) {
        self.line.begin("", None, false);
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

    fn close(&mut self) -> &[u8] {
        self.line.out.close_with(b'}', b'\n');
        &self.line.out.as_bytes()[self.line.start..]
    }
}
