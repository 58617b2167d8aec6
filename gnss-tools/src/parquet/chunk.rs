//! One column of one row group: its pages, encoded and compressed.
//!
//! Integers are written as differences. Codes and floats go through a dictionary for as long as that pays.

use std::io;

use gnss_core::wire::Value;
use parquet::basic::{Encoding, EncodingMask};
use parquet::column::page::{CompressedPage, Page, PageWriter};
use parquet::file::writer::{SerializedPageWriter, TrackedWrite};

use super::bounds::Bounds;
use super::column::{ValueType, lengths};
use super::dictionary::{self, Dictionary};
use super::encoding;
use super::levels::Levels;

/// What the columns of a row group share, for its memory.
pub(super) struct Compressor {
    page: Vec<u8>,
    compressed: Vec<u8>,
    snappy: snap::raw::Encoder,
}

impl Compressor {
    pub fn new() -> Self {
        Self { page: Vec::new(), compressed: Vec::new(), snappy: snap::raw::Encoder::new() }
    }

    /// Writes the page to `out`, under the header of `describe`. Gives the size that it would have uncompressed.
    fn write(&mut self, out: &mut Vec<u8>, describe: impl FnOnce(Vec<u8>) -> Page) -> io::Result<usize> {
        let room = snap::raw::max_compress_len(self.page.len());
        self.compressed.resize(room.max(self.compressed.len()), 0);
        let len = self.snappy.compress(&self.page, &mut self.compressed)?;
        let page = CompressedPage::new(describe(self.compressed[..len].to_vec()), self.page.len());
        self.page.clear();
        let mut out = TrackedWrite::new(out);
        let written = SerializedPageWriter::new(&mut out).write_page(page)?;
        out.into_inner()?;
        Ok(written.uncompressed_size)
    }
}

#[derive(Debug)]
pub(super) struct Chunk {
    ty: ValueType,
    data_pages: Vec<u8>,
    dictionary: Dictionary,
    /// Whether the next page may use the dictionary. Readers expect no page to, once one has not.
    tries_dictionary: bool,
    encodings: EncodingMask,
    uncompressed_len: usize,
    entries: usize,
    values: usize,
    bounds: Bounds,
}

/// What the file's footer says of a chunk. These are held until the file ends, so they are kept small.
#[derive(Debug)]
pub(super) struct Summary {
    pub len: usize,
    pub uncompressed_len: usize,
    /// The size of the first page, if that is a dictionary, or else 0.
    pub dictionary_len: usize,
    /// Values and nulls.
    pub entries: usize,
    pub encodings: EncodingMask,
    pub nulls: usize,
    pub bounds: Option<[u64; 2]>,
}

impl Chunk {
    pub fn new(ty: ValueType) -> Self {
        Self {
            ty,
            data_pages: Vec::new(),
            dictionary: Dictionary::default(),
            tries_dictionary: matches!(ty, ValueType::Code(_) | ValueType::Float | ValueType::Double),
            // That of the levels.
            encodings: EncodingMask::new_from_encodings([Encoding::RLE].iter()),
            uncompressed_len: 0,
            entries: 0,
            values: 0,
            bounds: Bounds::new(ty),
        }
    }

    /// `words` and `bytes` are as in a [`Buffer`](super::column::Buffer).
    pub fn add_page(&mut self, levels: &Levels, words: &[u64], bytes: &[u8], work: &mut Compressor) -> io::Result<()> {
        self.entries += levels.len();
        self.values += words.len();
        levels.write(&mut work.page);
        let encoding = self.write_values(&mut work.page, words, bytes);
        self.encodings.insert(encoding);
        self.uncompressed_len += work.write(&mut self.data_pages, |compressed| Page::DataPage {
            buf: compressed.into(),
            num_values: levels.len() as u32,
            encoding,
            def_level_encoding: Encoding::RLE,
            rep_level_encoding: Encoding::RLE,
            statistics: None,
        })?;
        Ok(())
    }

    /// Writes all the pages to `out`.
    pub fn finish(mut self, out: &mut Vec<u8>, work: &mut Compressor) -> io::Result<Summary> {
        let start = out.len();
        if self.encodings.is_set(Encoding::RLE_DICTIONARY) {
            self.bounds.include(&self.dictionary.words);
            self.encodings.insert(Encoding::PLAIN);
            write_plain(&mut work.page, self.ty, &self.dictionary.words, &[]);
            self.uncompressed_len += work.write(out, |compressed| Page::DictionaryPage {
                buf: compressed.into(),
                num_values: self.dictionary.words.len() as u32,
                encoding: Encoding::PLAIN,
                is_sorted: false,
            })?;
        }
        let dictionary_len = out.len() - start;
        out.extend_from_slice(&self.data_pages);
        Ok(Summary {
            len: out.len() - start,
            uncompressed_len: self.uncompressed_len,
            dictionary_len,
            entries: self.entries,
            nulls: self.entries - self.values,
            bounds: self.bounds.words()?,
            encodings: self.encodings,
        })
    }

    fn write_values(&mut self, page: &mut Vec<u8>, words: &[u64], bytes: &[u8]) -> Encoding {
        if self.tries_dictionary {
            // A name is long, so even a rare one is worth an entry. A number has to come twice, on average.
            let limit = if matches!(self.ty, ValueType::Code(_)) { dictionary::MAX_LEN } else { self.values / 2 };
            if let Some(indices) = self.dictionary.look_up(words, limit) {
                let width = encoding::bit_width(self.dictionary.words.len().saturating_sub(1) as u64).max(1);
                page.push(width as u8);
                encoding::runs(page, &indices, width);
                return Encoding::RLE_DICTIONARY;
            }
            self.tries_dictionary = false;
        }
        self.bounds.include(words);
        match self.ty {
            _ if words.is_empty() => return Encoding::PLAIN,
            ValueType::Integer { bits: ..=32, .. } => encoding::deltas::<true>(page, words),
            ValueType::Integer { .. } | ValueType::Timestamp => encoding::deltas::<false>(page, words),
            _ => {
                write_plain(page, self.ty, words, bytes);
                return Encoding::PLAIN;
            }
        }
        Encoding::DELTA_BINARY_PACKED
    }
}

fn write_plain(page: &mut Vec<u8>, ty: ValueType, words: &[u64], mut bytes: &[u8]) {
    match ty {
        ValueType::Bool => {
            page.extend(
                words.chunks(8).map(|flags| flags.iter().rfold(0, |byte, &flag| byte << 1 | u8::from(flag != 0))),
            );
        }
        ValueType::Float | ValueType::Integer { bits: ..=32, .. } => {
            page.extend(words.iter().flat_map(|&word| (word as u32).to_le_bytes()));
        }
        ValueType::Double | ValueType::Integer { .. } | ValueType::Timestamp => {
            page.extend(words.iter().flat_map(|word| word.to_le_bytes()));
        }
        ValueType::Code(labels) => {
            for &word in words {
                match Value::code(word as i64, labels) {
                    Value::Code { name: Some(name), .. } => write_string(page, name.as_bytes()),
                    _ => write_string(page, itoa::Buffer::new().format(word as i64).as_bytes()),
                }
            }
        }
        ValueType::Text | ValueType::Binary => {
            lengths(words).for_each(|len| write_string(page, bytes.split_off(..len).unwrap_or_default()));
        }
    }
}

fn write_string(page: &mut Vec<u8>, string: &[u8]) {
    page.extend_from_slice(&(string.len() as u32).to_le_bytes());
    page.extend_from_slice(string);
}
