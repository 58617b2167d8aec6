//! Frames as JSON Lines, and back to the same bytes. `docs/records.md` describes the format.
//!
//! ```
//! use gnss::record::{Reader, Writer};
//! use gnss::{Envelope, Packet};
//!
//! let text = r#"{"protocol":"sbp","name":"Log","fields":{"level":6,"text":"ready"}}"#;
//! let mut reader = Reader::new(text.as_bytes());
//! let mut bytes = Vec::new();
//! while let Some(record) = reader.next_record()? {
//!     record.encode(&mut bytes)?;
//! }
//!
//! let mut writer = Writer::new();
//! for frame in Packet::scan(&bytes).frames() {
//!     assert!(writer.frame(frame).starts_with(br#"{"protocol":"sbp","id":1025,"name":"Log","offset":0,"#));
//! }
//! # Ok::<(), gnss::record::Error>(())
//! ```
//!
//! It is all written over the schema, so the methods that end in `_of` do the same for an envelope of your own.

use std::io::{self, Read};

pub use gnss_tools::mixed_records::Frames;
use gnss_tools::record as tools;
pub use gnss_tools::record::{Error, MAX_RECORD_LEN, template_of};

use crate::packet::BUILT_IN;
use crate::schema::Variant;
use crate::stream::RawFrame;
use crate::{Envelope, Packet, Protocol};

/// A record for a message, with every field, on one line. It encodes as it stands.
///
/// `message` is one of [`Protocol::messages`]. There is no template if no simple values satisfy the layout's rules.
pub fn template(protocol: Protocol, message: &Variant) -> Option<String> {
    protocol.description().template(message)
}

/// Reads records from UTF-8 text: one a line, pretty-printed, or in an array. It buffers, so `R` need not.
#[derive(Debug)]
pub struct Reader<R>(tools::Reader<R>);

impl<R: Read> Reader<R> {
    /// Starts reading `input`.
    pub fn new(input: R) -> Self {
        Self(tools::Reader::new(input))
    }

    /// Whether scaled fields hold wire integers, in records that do not say.
    #[must_use]
    pub fn raw(self, raw: bool) -> Self {
        Self(self.0.raw(raw))
    }

    /// The next record, or `None` at the end of input.
    ///
    /// You may call again after an error. After text that is not JSON, reading goes on at the next line that starts
    /// with `{`.
    pub fn next_record(&mut self) -> Result<Option<Record<'_>>, Error> {
        Ok(self.0.next_record()?.map(Record))
    }

    /// Whether [`next_record`](Self::next_record) can answer without reading. If not, this is the time to flush.
    pub fn is_ready(&mut self) -> bool {
        self.0.is_ready()
    }

    /// The bytes that the records stand for, as a stream. A bad record goes to `on_error`, which may stop the reading.
    pub fn into_frames<F: FnMut(Error) -> io::Result<()>>(self, on_error: F) -> Frames<R, F> {
        self.0.into_frames(&BUILT_IN, on_error)
    }
}

/// One JSON object from a [`Reader`]: a record, a line of `sbp2json`, or a line of a Swift console log.
///
/// The methods that end in `_of` serve an envelope of your own, and do not look at `protocol`.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a>(tools::Record<'a>);

impl Record<'_> {
    /// The line on which it starts, counted from 1.
    pub fn line(&self) -> u64 {
        self.0.line()
    }

    /// Adds the bytes that it stands for to `bytes`, and says which protocol's frame they are; none, for a gap.
    pub fn encode(&self, bytes: &mut Vec<u8>) -> Result<Option<Protocol>, Error> {
        Ok(self.0.encode(&BUILT_IN, bytes)?.map(|protocol| Protocol::of(protocol.id())))
    }

    /// The packet that it stands for, which is sure to encode; none, for a gap.
    pub fn packet(&self) -> Result<Option<Packet>, Error> {
        let mut buffer = Vec::new();
        let frame = self.0.frame(&BUILT_IN, &mut buffer)?.map(|frame| frame.bytes());
        Ok(frame.and_then(|frame| Packet::open(frame).or_else(|_| Packet::open_opaque(frame)).ok()))
    }

    /// Like [`encode`](Self::encode), for any envelope.
    pub fn encode_of<P: Envelope>(&self, bytes: &mut Vec<u8>) -> Result<(), Error> {
        self.0.encode_of::<P>(bytes)
    }

    /// The packet of any envelope. The rules between its fields are checked when you encode it.
    pub fn packet_of<P: Envelope>(&self) -> Result<P, Error> {
        self.0.packet_of()
    }
}

/// Writes records. Each method gives one line, with its line feed, in a buffer that the next call uses again.
///
/// The methods that end in `_of` serve an envelope of your own, under the protocol name that you give. It must
/// need no escapes in JSON.
#[derive(Clone, Debug, Default)]
pub struct Writer(tools::Writer);

impl Writer {
    /// A writer of physical values.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to write wire integers in place of physical values, names and objects.
    #[must_use]
    pub fn raw(self, raw: bool) -> Self {
        Self(self.0.raw(raw))
    }

    /// The record of a frame, whether or not its payload fits its layout.
    pub fn frame(&mut self, frame: RawFrame<'_, Packet>) -> &[u8] {
        match BUILT_IN.of_frame(frame.bytes()) {
            Some(protocol) => self.0.frame(gnss_tools::stream::RawFrame::new(protocol, frame.bytes(), frame.offset())),
            None => self.0.gap(frame.bytes(), frame.offset()),
        }
    }

    /// The record of a packet. With no `offset`, that key is left out.
    // Inline, so that only a program that calls it compiles every message's walk a second time.
    #[inline]
    pub fn packet(&mut self, packet: &Packet, offset: Option<u64>) -> &[u8] {
        self.packet_of(packet.protocol().name(), packet, offset)
    }

    /// Like [`frame`](Self::frame), for any envelope.
    pub fn frame_of<P: Envelope>(&mut self, protocol: &'static str, frame: RawFrame<'_, P>) -> &[u8] {
        self.0.frame_of(protocol, frame)
    }

    /// Like [`packet`](Self::packet), for any envelope.
    pub fn packet_of<P: Envelope>(&mut self, protocol: &'static str, packet: &P, offset: Option<u64>) -> &[u8] {
        self.0.packet_of(protocol, packet, offset)
    }

    /// The record of bytes outside frames.
    pub fn gap(&mut self, bytes: &[u8], offset: u64) -> &[u8] {
        self.0.gap(bytes, offset)
    }

    /// The last record again, with a key of your own at its end, such as the time of arrival. Readers ignore it.
    pub fn annotate(&mut self, key: &str, text: &str) -> &[u8] {
        self.0.annotate(key, text)
    }
}
