//! A row group, which is a chunk for each column that holds values. It is made a page at a time.

use std::io;

use gnss_core::schema::{Field, Role, Rule};
use gnss_core::wire::Value;

use super::chunk::{Chunk, Compressor, Summary};
use super::column::{Buffer, Column, Shape, ValueType};
use super::levels::Levels;

/// A finished row group.
#[derive(Debug)]
pub(crate) struct RowGroup {
    pub(super) bytes: Vec<u8>,
    pub(super) rows: usize,
    pub(super) chunks: Vec<Summary>,
}

pub(crate) struct RowGroupEncoder {
    /// In the order of the columns, depth first.
    chunks: Vec<Chunk>,
    /// The chunk that gets the next page.
    next: usize,
    rows: usize,
    compressor: Compressor,
    bit_field_words: Vec<u64>,
}

impl RowGroupEncoder {
    pub fn new() -> Self {
        Self { chunks: Vec::new(), next: 0, rows: 0, compressor: Compressor::new(), bit_field_words: Vec::new() }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Adds a page to each chunk, and empties the buffers.
    pub fn add_rows(&mut self, columns: &[Column], buffers: &mut [Buffer], rows: usize) -> io::Result<()> {
        if rows > 0 {
            self.next = 0;
            self.rows += rows;
            let levels = Levels::of_rows(rows);
            columns.iter().try_for_each(|column| self.add_column(column, &levels, buffers))?;
        }
        buffers.iter_mut().for_each(Buffer::clear);
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<RowGroup> {
        let mut bytes = Vec::new();
        let chunks = self.chunks.into_iter().map(|chunk| chunk.finish(&mut bytes, &mut self.compressor));
        let chunks = chunks.collect::<io::Result<_>>()?;
        Ok(RowGroup { bytes, rows: self.rows, chunks })
    }

    fn add_column(&mut self, column: &Column, holder: &Levels, buffers: &[Buffer]) -> io::Result<()> {
        let nulls = column.nulls.map(|buffer| &buffers[buffer]);
        if nulls.is_some_and(|buffer| buffer.entries() != holder.present()) {
            return Err(io::Error::other(format!("the values of `{}` are not those that its schema has", column.name)));
        }
        let levels = holder.of_column(nulls);
        match &column.shape {
            Shape::Struct(members) => members.iter().try_for_each(|member| self.add_column(member, &levels, buffers)),
            Shape::List(item, ends) => self.add_column(item, &levels.of_items(&buffers[*ends].words), buffers),
            &Shape::Values(ty, buffer) => self.add_page(ty, &levels, &buffers[buffer].words, &buffers[buffer].bytes),
            &Shape::BitField(ty, buffer, field) => {
                let mut words = std::mem::take(&mut self.bit_field_words);
                extract(&mut words, field, ty, &buffers[buffer].words);
                self.add_page(ty, &levels, &words, &[])?;
                self.bit_field_words = words;
                Ok(())
            }
        }
    }

    fn add_page(&mut self, ty: ValueType, levels: &Levels, words: &[u64], bytes: &[u8]) -> io::Result<()> {
        if self.next == self.chunks.len() {
            self.chunks.push(Chunk::new(ty));
        }
        self.next += 1;
        self.chunks[self.next - 1].add_page(levels, words, bytes, &mut self.compressor)
    }
}

/// Replaces `words` with one bit field of each integer.
fn extract(words: &mut Vec<u64>, field: &Field, ty: ValueType, integers: &[u64]) {
    words.clear();
    let is_scaled = matches!(ty, ValueType::Double);
    let is_split = field.rules().iter().any(|rule| matches!(rule, Rule::BitRanges(_)));
    // Nearly all are plain ranges of bits, which need no `Value` and no search for a name.
    if !is_scaled && !is_split && !field.ty.is_signed() && field.mask != 0 {
        let mask = field.mask;
        let shift = if field.role == Role::Reserved { 0 } else { mask.trailing_zeros() };
        return words.extend(integers.iter().map(|integer| (integer & mask) >> shift));
    }
    words.extend(integers.iter().map(|&integer| match field.extract(integer) {
        Value::Scaled { value, .. } if is_scaled => value.to_bits(),
        Value::Signed(raw) | Value::Scaled { raw, .. } | Value::Code { raw, .. } => raw as u64,
        Value::Bool(flag) => flag.into(),
        Value::Unsigned(raw) => raw,
        _ => 0,
    }));
}
