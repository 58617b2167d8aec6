//! Frames as Parquet: a table for each type of message, with a column for each field. `docs/parquet.md` has the types.
//!
//! The columns come from the schema, so they are the same for every input.
//!
//! ```
//! use std::collections::BTreeMap;
//!
//! use gnss_core::{Auto, Bytes, Frame};
//! use gnss_tools::parquet::{Piece, Tables};
//! use gnss_tools::{Description, Protocols};
//!
//! #[derive(Frame)]
//! #[frame(endian = big, sync = [0xaa])]
//! struct Beacon {
//!     #[frame(length_of = data)]
//!     length: Auto<u8>,
//!     data: Bytes<8>,
//! }
//!
//! let mut files = BTreeMap::<String, Vec<u8>>::new();
//! let mut write = |piece: Piece<'_>| Ok(files.entry(piece.name.to_owned()).or_default().extend(piece.bytes));
//!
//! let protocols = Protocols::new().with(Description::of::<Beacon>("beacon"));
//! let mut tables = Tables::new();
//! for frame in protocols.frames(&[0xaa, 1, 7]) {
//!     tables.push(frame, &mut write)?;
//! }
//! tables.finish(&mut write)?;
//! assert!(files["beacon-Beacon"].ends_with(b"PAR1"));
//! # std::io::Result::Ok(())
//! ```

mod arrow;
mod bounds;
mod chunk;
pub(crate) mod column;
mod dictionary;
mod encoding;
pub(crate) mod file;
mod layout;
mod levels;
pub(crate) mod row_group;
mod rows;
mod table;

use std::collections::VecDeque;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::{io, mem};

use ahash::AHashMap;

use self::file::{Footer, MAGIC};
use self::layout::Contents;
use self::row_group::RowGroup;
use self::table::{Frames, Table};
use crate::Protocol;
use crate::stream::RawFrame;

/// A table's frames become a row group when they take this much memory.
const ROW_GROUP_SIZE: usize = 8 << 20;
/// Those of the fullest table do when all tables' frames together take this much.
const MAX_WAITING: usize = 48 << 20;
/// The thread that pushes frames cannot keep more than this many busy.
const MAX_THREADS: usize = 4;

/// Turns frames into Parquet files. It hands out their bytes, so the caller is free to keep each file where it likes.
///
/// The methods take a function that adds a [`Piece`] to the end of its file. If that fails and leaves the file as it
/// was, the rows in the piece are lost, and [`finish`](Self::finish) can still complete the file.
#[derive(Debug, Default)]
pub struct Tables {
    raw: bool,
    threads: usize,
    files: Vec<File>,
    /// The number of each table, by the addresses of its protocol's name and its message's. That is quick to look up,
    /// but a name may be at several addresses.
    numbers: AHashMap<(Address, Option<Address>), usize>,
    /// The size of all frames that wait.
    waiting: usize,
    /// Row groups that are being encoded, oldest first, each with the number of its table.
    encoding: VecDeque<(usize, JoinHandle<io::Result<RowGroup>>)>,
}

/// The next bytes of a table's file.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Piece<'a> {
    /// Which table it belongs to. They are numbered from 0 as they first appear, and a table's first frame gives a piece.
    pub table: usize,
    /// The table's name, such as `sbp-PosLlh` or `sbp-unknown`.
    pub name: &'a str,
    /// The bytes.
    pub bytes: &'a [u8],
    /// Whether they complete the file, which cannot be read without them.
    pub is_last: bool,
}

/// Where a name starts, and its length.
type Address = (usize, usize);

fn address(name: &str) -> Address {
    (name.as_ptr().addr(), name.len())
}

type Write<'a> = dyn FnMut(Piece<'_>) -> io::Result<()> + 'a;

#[derive(Debug)]
struct File {
    table: Arc<Table>,
    frames: Frames,
    footer: Footer,
}

impl Tables {
    /// With no table yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to give wire integers in place of scaled values, names, bit fields and sets.
    #[must_use]
    pub fn raw(self, raw: bool) -> Self {
        Self { raw, ..self }
    }

    /// Lets up to this many threads, and at most 4, encode row groups. With 1, the caller's does. The files are the same.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.min(MAX_THREADS), ..self }
    }

    /// Adds a frame to its table. Apart from `write`, only a hand-written `Wire` type can make this fail, by showing
    /// values that its schema does not have.
    pub fn push(&mut self, frame: RawFrame<'_>, write: &mut Write<'_>) -> io::Result<()> {
        let identity = frame.identify();
        let name = identity.name.filter(|_| identity.misfit.is_none());
        let key = (address(frame.protocol().codec.name), name.map(address));
        let number = match self.numbers.get(&key) {
            Some(&number) => number,
            None => {
                let contents = match (name, identity.variant) {
                    (None, _) => Contents::Unknown,
                    (_, Some(variant)) => Contents::Message(variant),
                    (_, None) => Contents::Envelope,
                };
                let number = self.open(frame.protocol(), contents, write)?;
                *self.numbers.entry(key).or_insert(number)
            }
        };

        let frames = &mut self.files[number].frames;
        let size_before = frames.size();
        frames.push(frame.bytes(), frame.offset());
        self.waiting += frames.size() - size_before;
        if frames.size() >= ROW_GROUP_SIZE {
            self.start_row_group(number, write)
        } else if self.waiting >= MAX_WAITING {
            let fullest = (0..self.files.len()).max_by_key(|&number| self.files[number].frames.size());
            self.start_row_group(fullest.unwrap_or(number), write)
        } else {
            Ok(())
        }
    }

    /// Completes every file. It goes on with the others after one has failed, and gives the first error.
    pub fn finish(mut self, write: &mut Write<'_>) -> io::Result<()> {
        // With the largest first, the threads end at about the same time.
        let mut numbers: Vec<_> =
            (0..self.files.len()).filter(|&number| self.files[number].frames.size() > 0).collect();
        numbers.sort_by_key(|&number| std::cmp::Reverse(self.files[number].frames.size()));
        let mut outcome = Ok(());
        for number in numbers {
            outcome = outcome.and(self.start_row_group(number, write));
        }
        while !self.encoding.is_empty() {
            outcome = outcome.and(self.write_oldest(write));
        }
        for (number, File { table, footer, .. }) in self.files.into_iter().enumerate() {
            let written = table
                .encode_footer(footer)
                .and_then(|bytes| write(Piece { table: number, name: &table.name, bytes: &bytes, is_last: true }));
            outcome = outcome.and(written);
        }
        outcome
    }

    /// The number of a table, which is started unless it has been.
    #[cold]
    fn open(&mut self, protocol: &Protocol, contents: Contents, write: &mut Write<'_>) -> io::Result<usize> {
        let table = Table::new(protocol, contents, self.raw)?;
        if let Some(number) = self.files.iter().position(|file| file.table.name == table.name) {
            return Ok(number);
        }
        let number = self.files.len();
        write(Piece { table: number, name: &table.name, bytes: MAGIC, is_last: false })?;
        self.files.push(File { table: Arc::new(table), frames: Frames::default(), footer: Footer::default() });
        Ok(number)
    }

    /// Has the frames of a table encoded, on another thread if there is one.
    fn start_row_group(&mut self, number: usize, write: &mut Write<'_>) -> io::Result<()> {
        let file = &mut self.files[number];
        self.waiting -= file.frames.size();
        let job = Arc::new((file.table.clone(), mem::take(&mut file.frames)));
        let encode = move || job.0.row_group(&job.1);
        if self.threads > 1
            && let Ok(thread) = thread::Builder::new().spawn(encode.clone())
        {
            self.encoding.push_back((number, thread));
            // The caller's thread is about to wait, so one more may run.
            return if self.encoding.len() > self.threads { self.write_oldest(write) } else { Ok(()) };
        }
        let mut outcome = Ok(());
        while !self.encoding.is_empty() {
            outcome = outcome.and(self.write_oldest(write));
        }
        outcome.and(encode().and_then(|group| self.append(number, group, write)))
    }

    fn write_oldest(&mut self, write: &mut Write<'_>) -> io::Result<()> {
        let Some((number, thread)) = self.encoding.pop_front() else { return Ok(()) };
        let group = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        self.append(number, group, write)
    }

    fn append(&mut self, number: usize, group: RowGroup, write: &mut Write<'_>) -> io::Result<()> {
        let File { table, footer, .. } = &mut self.files[number];
        footer.append(group, |bytes| write(Piece { table: number, name: &table.name, bytes, is_last: false }))
    }
}
