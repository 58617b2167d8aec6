//! A caster's reply, read as it arrives.

use crate::body::{Body, Content};
use crate::chunks::Chunks;
use crate::head::Head;
use crate::{Error, Mountpoint};

/// Reads a caster's reply, of either version, from pieces of any size.
#[derive(Debug)]
pub struct Reply(State);

#[derive(Debug)]
enum State {
    Head(Head),
    Body(Body, Option<Chunks>),
    Failed(Error),
}

/// How far a [`Reply`] has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The caster has not said yes yet.
    Waiting,
    /// It has said yes. If its headers do not say to what, the first bytes may yet turn out to be a table.
    Streaming,
    /// The stream is over.
    Ended,
    /// A source table is arriving. That is a failure, if the request named a mountpoint.
    Listing,
    /// The table is whole: see [`Reply::mountpoints`].
    Listed,
}

impl Reply {
    /// A reply of which nothing has arrived.
    pub fn new() -> Self {
        Self(State::Head(Head::default()))
    }

    /// Takes the next bytes of the connection, and appends to `data` those that belong to the stream.
    ///
    /// An error is final, and `data` still gets what came before it.
    pub fn push(&mut self, bytes: &[u8], data: &mut Vec<u8>) -> Result<(), Error> {
        self.read(bytes, data).inspect_err(|error| self.0 = State::Failed(error.clone()))
    }

    /// Says that the connection has ended.
    pub fn finish(&mut self, data: &mut Vec<u8>) -> Result<(), Error> {
        self.end(data).inspect_err(|error| self.0 = State::Failed(error.clone()))
    }

    /// How far it has come.
    pub fn status(&self) -> Status {
        match &self.0 {
            State::Head(head) if head.is_icy() => Status::Streaming,
            State::Head(_) => Status::Waiting,
            State::Body(Body { content: Content::Table, ended: false, .. }, _) => Status::Listing,
            State::Body(Body { content: Content::Table, ended: true, .. }, _) => Status::Listed,
            State::Body(Body { ended: false, .. }, _) => Status::Streaming,
            State::Body(..) | State::Failed(_) => Status::Ended,
        }
    }

    /// The streams of the source table, as far as it has arrived.
    pub fn mountpoints(&self) -> Vec<Mountpoint> {
        match &self.0 {
            State::Body(body, _) => Mountpoint::all_in(&body.text),
            State::Head(_) | State::Failed(_) => Vec::new(),
        }
    }

    fn read(&mut self, mut bytes: &[u8], data: &mut Vec<u8>) -> Result<(), Error> {
        loop {
            match &mut self.0 {
                State::Failed(error) => return Err(error.clone()),
                State::Body(Body { ended: true, .. }, _) => return Ok(()),
                State::Head(head) => {
                    let Some(&byte) = bytes.split_off_first() else { return Ok(()) };
                    if head.push(byte)? {
                        self.0 = start_body(head, data)?;
                    }
                }
                State::Body(body, None) => return body.push(bytes, data),
                State::Body(body, Some(Chunks::Ended)) => body.end(data),
                State::Body(..) if bytes.is_empty() => return Ok(()),
                State::Body(body, Some(chunks)) => body.push(chunks.take(&mut bytes)?, data)?,
            }
        }
    }

    fn end(&mut self, data: &mut Vec<u8>) -> Result<(), Error> {
        if let State::Head(head) = &mut self.0 {
            head.finish()?;
            self.0 = start_body(head, data)?;
        }
        match &mut self.0 {
            State::Failed(error) => return Err(error.clone()),
            State::Body(body, _) => body.end(data),
            State::Head(_) => {}
        }
        Ok(())
    }
}

impl Default for Reply {
    fn default() -> Self {
        Self::new()
    }
}

fn start_body(head: &Head, data: &mut Vec<u8>) -> Result<State, Error> {
    let mut body = Body::new(head.content, head.content_len);
    body.push(&head.line, data)?;
    // A body that starts with no blank line has no size line before it.
    let is_chunked = head.chunked && head.line.is_empty();
    Ok(State::Body(body, is_chunked.then(Chunks::new)))
}
