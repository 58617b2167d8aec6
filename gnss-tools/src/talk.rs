//! A [`Conversation`] in frames, for a caller that does not know the protocol.

use std::sync::Arc;
use std::time::Duration;

use gnss_core::conversation::{Conversation, Patience, Rules, Step};
use gnss_core::{Envelope, Error, Frame};

/// Starts the conversation that sends a frame.
pub(crate) type Start = Arc<dyn Fn(&[u8], Patience) -> Result<Box<dyn Talk>, Error> + Send + Sync>;

/// One command in progress, from [`Protocol::talk`](crate::Protocol::talk).
pub trait Talk {
    /// Says what to do at the time `now`. It fails if the request cannot be encoded.
    fn poll(&mut self, now: Duration) -> Result<Step<'_, Vec<u8>>, Error>;

    /// Looks at a frame of the command's protocol, and says whether it is part of the answer.
    fn receive(&mut self, frame: &[u8], now: Duration) -> bool;
}

pub(crate) fn start<R: Rules<Packet: Envelope> + 'static>(rules: R, patience: Patience) -> Box<dyn Talk> {
    Box::new(InFrames { conversation: Conversation::new(rules, patience), request: Vec::new() })
}

struct InFrames<R> {
    conversation: Conversation<R>,
    request: Vec<u8>,
}

impl<R: Rules<Packet: Envelope>> Talk for InFrames<R> {
    fn poll(&mut self, now: Duration) -> Result<Step<'_, Vec<u8>>, Error> {
        Ok(match self.conversation.poll(now) {
            Step::Send(packet) => {
                self.request = packet.encode_to_vec()?;
                Step::Send(&self.request)
            }
            Step::WaitUntil(deadline) => Step::WaitUntil(deadline),
            Step::Finished(outcome) => Step::Finished(outcome),
        })
    }

    fn receive(&mut self, frame: &[u8], now: Duration) -> bool {
        let packet = R::Packet::open(frame).or_else(|_| R::Packet::open_opaque(frame));
        packet.is_ok_and(|packet| self.conversation.receive(&packet, now))
    }
}
