//! Listing a directory.

use core::time::Duration;

use gnss_core::conversation::{Action, Conversation, Patience, Procedure, Step};
use gnss_core::{Text, TextParts};

use super::{FileError, Path, at_first_contact};
use crate::file_io::FileioReadDirReq;
use crate::{Exchange, Message, Packet};

/// The entry with which early firmware ends a listing. Later firmware sends a reply with no names.
const END: &[u8] = &[0xff];

/// Yields the names in a directory. A receiver lists a missing directory as an empty one.
#[derive(Clone, Debug)]
pub struct Listing<'a> {
    directory: Path<'a>,
    patience: Patience,
    next_sequence: u32,
    /// How many names have been yielded.
    offset: u32,
    request: Option<Conversation<Exchange>>,
    /// The last reply, and how many of its names have been yielded.
    reply: TextParts<251>,
    yielded: usize,
    outcome: Option<Result<(), FileError>>,
}

impl<'a> Listing<'a> {
    /// Its requests are numbered from `first_sequence`; see [`Session::next_sequence`](crate::Session::next_sequence).
    pub fn new(directory: &'a str, first_sequence: u32, patience: Patience) -> Result<Self, FileError> {
        Ok(Self::of(Path::new(directory)?, first_sequence, patience))
    }

    fn of(directory: Path<'a>, next_sequence: u32, patience: Patience) -> Self {
        let reply = TextParts::default();
        Self { directory, patience, next_sequence, offset: 0, request: None, reply, yielded: 0, outcome: None }
    }

    fn next_request(&mut self) -> Conversation<Exchange> {
        let sequence = self.next_sequence;
        self.next_sequence = sequence.wrapping_add(1);
        let request = FileioReadDirReq { sequence, offset: self.offset, dirname: self.directory.field() };
        let patience = if self.offset == 0 { at_first_contact(self.patience) } else { self.patience };
        Conversation::new(Exchange::new(Packet::new(request)), patience)
    }
}

fn names(reply: &TextParts<251>) -> impl Iterator<Item = &[u8]> {
    reply.iter().filter(|name| !name.is_empty()).take_while(|name| *name != END)
}

impl Procedure for Listing<'_> {
    type Packet = Packet;
    type Item = Text<251>;
    type Error = FileError;

    fn poll(&mut self, now: Duration) -> Action<Packet, Text<251>, FileError> {
        if let Some(name) = names(&self.reply).nth(self.yielded) {
            self.yielded += 1;
            self.offset = self.offset.saturating_add(1);
            return Action::Yield(Text::new(name).unwrap_or_default());
        }
        if let Some(outcome) = &self.outcome {
            return Action::Finished(outcome.clone());
        }
        let request = self.request.take().unwrap_or_else(|| self.next_request());
        match self.request.insert(request).poll(now) {
            Step::Send(packet) => Action::Send(packet.clone()),
            Step::WaitUntil(deadline) => Action::WaitUntil(deadline),
            Step::Finished(outcome) => Action::Finished(outcome.into_result().map_err(FileError::of)),
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        if !self.request.as_mut().is_some_and(|request| request.receive(packet, now)) {
            return false;
        }
        let Message::FileioReadDirResp(reply) = &packet.message else {
            self.outcome = FileError::logged_in(packet).map(Err);
            return true;
        };
        self.request = None;
        // A receiver that takes no notice of the offset would list the same names for ever.
        let is_repeat = reply.contents == self.reply;
        if is_repeat || names(&reply.contents).next().is_none() || reply.contents.iter().any(|name| name == END) {
            self.outcome = Some(Ok(()));
        }
        if !is_repeat {
            self.reply = reply.contents.clone();
            self.yielded = 0;
        }
        true
    }
}

/// Finds out whether a file is in its directory's listing.
#[derive(Clone, Debug)]
pub(super) struct Lookup<'a> {
    path: Path<'a>,
    listing: Listing<'a>,
    is_found: bool,
}

impl<'a> Lookup<'a> {
    pub fn new(path: Path<'a>, first_sequence: u32, patience: Patience) -> Self {
        Self { path, listing: Listing::of(path.split().0, first_sequence, patience), is_found: false }
    }

    /// The first sequence number that has not been used.
    pub fn next_sequence(&self) -> u32 {
        self.listing.next_sequence
    }

    /// Whether the file is there, or else what to do until that is known.
    pub fn poll<I>(&mut self, now: Duration) -> Result<bool, Action<Packet, I, FileError>> {
        while !self.is_found {
            match self.listing.poll(now) {
                // A file system with no directories lists whole paths.
                Action::Yield(name) => {
                    self.is_found = [self.path.split().1, self.path.0].map(str::as_bytes).contains(&name.as_bytes());
                }
                Action::Finished(Ok(())) => return Ok(false),
                Action::Finished(Err(error)) => return Err(Action::Finished(Err(error))),
                Action::Send(packet) => return Err(Action::Send(packet)),
                Action::WaitUntil(deadline) => return Err(Action::WaitUntil(deadline)),
                Action::Reconfigure(settings) => return Err(Action::Reconfigure(settings)),
            }
        }
        Ok(true)
    }

    pub fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        self.listing.receive(packet, now)
    }
}
