//! Copying, listing and removing a receiver's files. Each job is a [`Procedure`](gnss_core::conversation::Procedure).
//!
//! ```
//! use gnss_sbp::files::{Download, FileError, PATIENCE, WINDOW};
//! use gnss_sbp::gnss_core::conversation::{Driver, DriverError, Link};
//!
//! fn read_config(link: &mut dyn Link) -> Result<Vec<u8>, DriverError<FileError>> {
//!     let mut session = gnss_sbp::Session::default();
//!     let sequence = session.next_sequence(link.now());
//!     let mut download = Download::<WINDOW>::new("/persistent/config.ini", sequence, PATIENCE).map_err(DriverError::Failed)?;
//!     let mut driver = Driver::new(link, &mut session);
//!     let mut file = Vec::new();
//!     while let Some(piece) = driver.next(&mut download)? {
//!         file.extend_from_slice(&piece);
//!     }
//!     Ok(file)
//! }
//! ```

#![allow(clippy::result_large_err, reason = "there is no allocator to box the receiver's words with")]

mod download;
mod listing;
mod removal;
mod upload;
mod window;

use core::time::Duration;

use gnss_core::conversation::{Failure, Patience};
use gnss_core::{NulText, Text};

use crate::Packet;
use crate::exchange::LogLine;
pub use download::Download;
pub use listing::Listing;
pub use removal::Removal;
pub use upload::Upload;

/// The most requests that the vendor's tools keep in flight.
pub const WINDOW: usize = 100;

/// The vendor's patience with a file request: three seconds, and twenty tries.
pub const PATIENCE: Patience = Patience::new(Duration::from_secs(3), 19);

/// The most bytes in a path. Firmware refuses a read request that fills its frame, as one byte more would.
pub const MAX_PATH_LEN: usize = 244;

/// The most retries for a receiver that has not answered anything yet, which is seldom a lossy link.
const FIRST_CONTACT_RETRIES: u8 = 4;

/// Why a job on a file failed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum FileError {
    /// The path cannot be sent.
    #[error("a path has 1 to {MAX_PATH_LEN} bytes, and no NUL")]
    BadPath,
    /// The file is too large for a 32-bit offset.
    #[error("a file must be smaller than 4 GiB")]
    TooLarge,
    /// The file is not in its directory's listing.
    #[error("no such file on the receiver")]
    NotFound,
    /// The receiver logged this line.
    #[error("refused by the device: {0:?}")]
    Refused(Text<255>),
    /// The file, or the end of one that was to be replaced, is still there.
    #[error("the receiver does not remove the file")]
    NotRemoved,
    /// The receiver stayed silent through every try.
    #[error("timed out: the device did not answer")]
    TimedOut,
}

impl FileError {
    /// The refusal that `packet` brings, if it does.
    fn logged_in(packet: &Packet) -> Option<Self> {
        let line = LogLine::of(&packet.message).filter(LogLine::refuses_file_request)?;
        Text::new(line.text).ok().map(Self::Refused)
    }

    fn of(failure: Failure) -> Self {
        match failure {
            Failure::Refused(refusal) => Self::Refused(Text::new(refusal.reason).unwrap_or_default()),
            _ => Self::TimedOut,
        }
    }
}

/// A path that fits every request.
#[derive(Clone, Copy, Debug)]
struct Path<'a>(&'a str);

impl<'a> Path<'a> {
    fn new(path: &'a str) -> Result<Self, FileError> {
        let fits = (1..=MAX_PATH_LEN).contains(&path.len()) && !path.contains('\0');
        if fits { Ok(Self(path)) } else { Err(FileError::BadPath) }
    }

    fn field<const N: usize>(self) -> NulText<N> {
        NulText::new(self.0).unwrap_or_default()
    }

    /// The directory that it lies in, and its name there.
    fn split(self) -> (Self, &'a str) {
        match self.0.rsplit_once('/') {
            Some(("", name)) => (Self("/"), name),
            Some((directory, name)) => (Self(directory), name),
            None => (Self("."), self.0),
        }
    }
}

fn at_first_contact(patience: Patience) -> Patience {
    Patience::new(patience.timeout, patience.retries.min(FIRST_CONTACT_RETRIES))
}
