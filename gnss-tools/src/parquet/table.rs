//! One table: its name, its layout, and how its frames become a row group.

use std::io;

use super::column::make_distinct;
use super::file::Footer;
use super::layout::{Contents, Layout};
use super::row_group::{RowGroup, RowGroupEncoder};
use super::rows::Rows;
use crate::Protocol;
use crate::protocol::codec::Codec;

/// A page holds the values of this many bytes of frames, which then stay in the processor's cache.
const PAGE_LEN: usize = 128 << 10;

const UNKNOWN: &str = "unknown";

#[derive(Debug)]
pub(super) struct Table {
    /// The protocol's name and the message's, with a hyphen between.
    pub name: String,
    codec: Codec,
    contents: Contents,
    layout: Layout,
}

/// Frames that wait for their row group. As bytes they take a fraction of the room that their values would.
#[derive(Debug, Default)]
pub(super) struct Frames {
    bytes: Vec<u8>,
    /// The offset and the length of each.
    places: Vec<(u64, usize)>,
}

impl Frames {
    #[inline]
    pub fn push(&mut self, frame: &[u8], offset: u64) {
        self.bytes.extend_from_slice(frame);
        self.places.push((offset, frame.len()));
    }

    /// The memory that they take. It is the same on every machine, so that the files are too.
    #[inline]
    pub fn size(&self) -> usize {
        self.bytes.len() + 16 * self.places.len()
    }
}

impl Table {
    pub fn new(protocol: &Protocol, contents: Contents, raw: bool) -> io::Result<Self> {
        let codec = protocol.codec;
        let name = format!("{}-{}", codec.name, distinct_name(protocol, contents));
        let layout = Layout::of(codec.envelope, contents, raw).map_err(|error| explain(&name, &error))?;
        Ok(Self { name, codec, contents, layout })
    }

    pub fn row_group(&self, frames: &Frames) -> io::Result<RowGroup> {
        self.encode(frames).map_err(|error| explain(&self.name, &error))
    }

    fn encode(&self, frames: &Frames) -> io::Result<RowGroup> {
        let mut encoder = RowGroupEncoder::new();
        let mut rows = Rows::new(&self.layout);
        let mut page_start = 0;
        let mut end = 0;
        for (index, &(offset, len)) in frames.places.iter().enumerate() {
            rows.add(&self.codec, self.contents, &frames.bytes[end..end + len], offset)?;
            end += len;
            if end - page_start >= PAGE_LEN || index + 1 == frames.places.len() {
                encoder.add_rows(&self.layout.columns, &mut rows.buffers, index + 1 - encoder.rows())?;
                page_start = end;
            }
        }
        encoder.finish()
    }

    pub fn encode_footer(&self, footer: Footer) -> io::Result<Vec<u8>> {
        let (message, doc) = match self.contents {
            Contents::Message(variant) => (variant.payload.name, variant.payload.doc),
            Contents::Envelope => (self.codec.envelope.name, self.codec.envelope.doc),
            Contents::Unknown => (UNKNOWN, "Frames with an unknown id, or a payload that does not fit its layout."),
        };
        let metadata = [("protocol", self.codec.name), ("message", message), ("doc", doc)];
        footer.encode(&self.layout.columns, &metadata).map_err(|error| explain(&self.name, &error))
    }
}

/// The message's name, unless a file system that ignores case would take it for that of another of its protocol.
fn distinct_name(protocol: &Protocol, contents: Contents) -> String {
    let mut declared = vec![UNKNOWN];
    let own = match contents {
        Contents::Unknown => UNKNOWN,
        Contents::Envelope => protocol.schema().name,
        Contents::Message(variant) => {
            declared.extend(protocol.messages().iter().map(|message| message.payload.name));
            variant.payload.name
        }
    };
    declared.push(own);
    let index = match contents {
        Contents::Unknown => 0,
        _ => declared[1..].iter().take_while(|name| **name != own).count() + 1,
    };
    let mut names: Vec<String> = declared.into_iter().map(str::to_owned).collect();
    make_distinct(&mut names);
    names.swap_remove(index)
}

fn explain(table: &str, error: &io::Error) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("cannot make the table {table}: {error}"))
}
