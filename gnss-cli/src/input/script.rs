//! An input whose every read a test decides.

use std::collections::VecDeque;
use std::io::{self, Read};

use super::form::Stream;

/// Gives these outcomes in turn, and then ends.
pub fn script<'a>(reads: impl IntoIterator<Item = Result<&'a [u8], io::ErrorKind>>) -> Stream {
    Box::new(Script(reads.into_iter().map(|read| read.map(Vec::from)).collect()))
}

struct Script(VecDeque<Result<Vec<u8>, io::ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(bytes) = self.0.pop_front().transpose()? else { return Ok(0) };
        let len = bytes.as_slice().read(buffer)?;
        if len < bytes.len() {
            self.0.push_front(Ok(bytes[len..].to_vec()));
        }
        Ok(len)
    }
}
