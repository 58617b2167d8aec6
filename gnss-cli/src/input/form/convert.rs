//! A conversion of bytes, as a reader.

use std::io::{self, Cursor, Read};

use super::{CHUNK_LEN, Stream};

pub trait Convert: Send + 'static {
    /// Appends what the start of `input` stands for, and says how much it took. The rest is offered again with more
    /// behind it, and must be bounded; when `last`, there is no more.
    fn convert(&mut self, input: &[u8], last: bool, output: &mut Vec<u8>) -> io::Result<usize>;
}

pub struct Converted<C> {
    stream: Stream,
    conversion: C,
    input: Vec<u8>,
    output: Cursor<Vec<u8>>,
    /// Set at the end, and given once `output` has been read.
    outcome: Option<io::Result<()>>,
}

impl<C: Convert> Converted<C> {
    pub fn open(stream: Stream, conversion: C) -> Stream {
        Box::new(Self { stream, conversion, input: Vec::new(), output: Cursor::default(), outcome: None })
    }

    fn refill(&mut self) -> io::Result<()> {
        let held = self.input.len();
        self.input.resize(held + CHUNK_LEN, 0);
        let read = self.stream.read(&mut self.input[held..]);
        self.input.truncate(held + read.as_ref().unwrap_or(&0));
        let last = read? == 0;

        self.output.set_position(0);
        self.output.get_mut().clear();
        match self.conversion.convert(&self.input, last, self.output.get_mut()) {
            Ok(taken) if !last => drop(self.input.drain(..taken)),
            outcome => self.outcome = Some(outcome.map(drop)),
        }
        Ok(())
    }
}

impl<C: Convert> Read for Converted<C> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match (self.output.read(buffer)?, &mut self.outcome) {
                (0, None) if !buffer.is_empty() => self.refill()?,
                (0, Some(outcome)) => return std::mem::replace(outcome, Ok(())).map(|()| 0),
                (len, _) => return Ok(len),
            }
        }
    }
}
