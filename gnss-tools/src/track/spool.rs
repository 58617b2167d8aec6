//! Text that arrives interleaved and goes out lane by lane.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

const MAX_IN_MEMORY: usize = 4 << 20;

#[derive(Debug, Default)]
pub(super) struct Spool {
    lanes: Vec<Lane>,
    in_memory: usize,
    scratch: Option<File>,
    scratch_failed: bool,
}

#[derive(Debug, Default)]
struct Lane {
    /// Its earlier parts, in the scratch file.
    stored: Vec<Range<u64>>,
    latest: Vec<u8>,
}

impl Spool {
    pub fn overflow_to(&mut self, scratch: File) {
        self.scratch.get_or_insert(scratch);
    }

    pub fn append(&mut self, lane: usize, text: &[u8]) -> io::Result<()> {
        if lane >= self.lanes.len() {
            self.lanes.resize_with(lane + 1, Lane::default);
        }
        self.lanes[lane].latest.extend_from_slice(text);
        self.in_memory += text.len();
        // The fixes may be from a live input, so where the scratch file fails, memory will do.
        if self.in_memory > MAX_IN_MEMORY && !self.scratch_failed {
            self.scratch_failed = self.store().is_err();
        }
        Ok(())
    }

    /// A lane's text leaves memory only once it is written.
    fn store(&mut self) -> io::Result<()> {
        let Some(scratch) = &mut self.scratch else { return Ok(()) };
        let mut end = scratch.seek(SeekFrom::End(0))?;
        for lane in self.lanes.iter_mut().filter(|lane| !lane.latest.is_empty()) {
            scratch.write_all(&lane.latest)?;
            let start = end;
            end += std::mem::take(&mut lane.latest).len() as u64;
            lane.stored.push(start..end);
        }
        self.in_memory = 0;
        Ok(())
    }

    pub fn copy(&mut self, lane: usize, output: &mut impl Write) -> io::Result<()> {
        let Some(lane) = self.lanes.get(lane) else { return Ok(()) };
        if let Some(scratch) = &mut self.scratch {
            for part in &lane.stored {
                scratch.seek(SeekFrom::Start(part.start))?;
                io::copy(&mut scratch.take(part.end - part.start), output)?;
            }
        }
        output.write_all(&lane.latest)
    }
}
