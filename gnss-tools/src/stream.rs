//! Finding the frames of a set of protocols, with the scanner of [`gnss_core::stream`].

use std::ops::ControlFlow;

use gnss_core::stream::{self as core, Framing};
pub use gnss_core::stream::{Gap, Reason};

use crate::message::Identity;
use crate::{Protocol, Protocols};

/// The next stretch of a stream.
#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// A frame whose framing and checksums hold.
    Frame(RawFrame<'a>),
    /// Bytes outside frames.
    Gap(Gap<'a>),
}

impl<'a> Event<'a> {
    /// The bytes of the frame or gap.
    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        match self {
            Self::Frame(frame) => frame.bytes,
            Self::Gap(gap) => gap.bytes(),
        }
    }

    /// The offset of the first byte in the stream.
    #[inline]
    pub fn offset(&self) -> u64 {
        match self {
            Self::Frame(frame) => frame.offset,
            Self::Gap(gap) => gap.offset(),
        }
    }

    /// The frame, if it is one.
    #[inline]
    pub fn frame(self) -> Option<RawFrame<'a>> {
        match self {
            Self::Frame(frame) => Some(frame),
            Self::Gap(_) => None,
        }
    }
}

/// A checked frame, not yet decoded.
#[derive(Clone, Copy, Debug)]
pub struct RawFrame<'a> {
    protocol: &'a Protocol,
    bytes: &'a [u8],
    offset: u64,
}

impl<'a> RawFrame<'a> {
    /// A frame that a scan has found before. It is not checked again.
    #[inline]
    pub fn new(protocol: &'a Protocol, bytes: &'a [u8], offset: u64) -> Self {
        Self { protocol: protocol.part_of_frame(bytes), bytes, offset }
    }

    /// The protocol that it belongs to.
    #[inline]
    pub fn protocol(&self) -> &'a Protocol {
        self.protocol
    }

    /// The whole frame, from sync bytes to trailer.
    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The offset of its first byte in the stream.
    #[inline]
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// Decodes it, to say which message it holds and whether the payload fits.
    #[inline]
    pub fn identify(&self) -> Identity {
        (self.protocol.codec.identify)(self.bytes)
    }

    /// The device that sent it, if its protocol's [fix source](crate::fix::Source::sender) says.
    pub fn sender(&self) -> Option<u32> {
        let source = self.protocol.fixes.as_ref()?;
        let mut sender = None;
        source.open(self.bytes, &mut |packet| sender = source.sender(packet));
        sender
    }
}

impl Protocols {
    /// The frames and gaps of a whole slice.
    pub fn scan<'a>(&'a self, bytes: &'a [u8]) -> impl Iterator<Item = Event<'a>> {
        core::Scan::<(), _>::with_framing(bytes, self.clone(), self.starts()).filter_map(|event| self.assign(event))
    }

    /// The frames of a whole slice.
    pub fn frames<'a>(&'a self, bytes: &'a [u8]) -> impl Iterator<Item = RawFrame<'a>> {
        self.scan(bytes).filter_map(Event::frame)
    }

    /// Gives a frame from any scan its protocol. There is no event for a frame of a protocol outside the set.
    #[inline(always)]
    pub fn assign<'a, P>(&'a self, event: core::Event<'a, P>) -> Option<Event<'a>> {
        let bytes = event.bytes();
        let offset = event.offset();
        match event {
            core::Event::Frame(_) => Some(Event::Frame(RawFrame { protocol: self.of_frame(bytes)?, bytes, offset })),
            core::Event::Gap(gap) => Some(Event::Gap(gap)),
        }
    }
}

/// Finds frames in chunks of any size, in a buffer that never grows. It works as [`gnss_core::stream::Decoder`] does.
#[derive(Debug)]
pub struct Decoder {
    protocols: Protocols,
    inner: core::Decoder<(), Vec<u8>, Protocols>,
    pushed: u64,
}

impl Decoder {
    /// A decoder that, once its events have been taken, has room for a chunk of `chunk_len` bytes.
    pub fn new(protocols: &Protocols, chunk_len: usize) -> Self {
        let buffer = vec![0; protocols.max_frame_len().saturating_mul(2).saturating_add(chunk_len)];
        let inner = core::Decoder::with_framing(buffer, protocols.clone(), protocols.starts());
        Self { protocols: protocols.clone(), inner, pushed: 0 }
    }

    /// Copies in as much of `chunk` as fits, and says how much that is. Taking the events makes room again.
    #[must_use = "the rest of the chunk has to be pushed again"]
    pub fn push(&mut self, chunk: &[u8]) -> usize {
        let taken = self.inner.push(chunk);
        self.pushed += taken as u64;
        taken
    }

    /// How many bytes it has taken and not given out yet.
    #[doc(hidden)]
    pub fn held(&self) -> usize {
        self.inner.held()
    }

    pub(crate) fn protocols(&self) -> &Protocols {
        &self.protocols
    }

    /// The offset in the stream of the next byte to push.
    pub(crate) fn pushed(&self) -> u64 {
        self.pushed
    }

    /// Drops what it holds, and goes on from an offset at which an event starts.
    pub(crate) fn restart_at(&mut self, offset: u64) {
        self.inner.restart_at(offset);
        self.pushed = offset;
    }

    /// Says that the input has ended, so that all that is held comes out as events.
    pub fn finish(&mut self) {
        self.inner.finish();
    }

    /// Says that a live link has fallen silent. Whole frames behind a false start come out, and so do gaps.
    pub fn idle(&mut self) {
        self.inner.idle();
    }

    /// Whether [`next_event`](Self::next_event) has one to give.
    #[inline]
    pub fn has_event(&mut self) -> bool {
        self.inner.has_event()
    }

    /// The next event, or `None` until more bytes are pushed.
    #[inline(always)]
    pub fn next_event(&mut self) -> Option<Event<'_>> {
        self.protocols.assign(self.inner.next_event()?)
    }

    /// Gives `on_event` the events until more bytes are needed, or until it breaks.
    #[doc(hidden)]
    #[inline(always)]
    pub fn try_for_each<R>(&mut self, on_event: impl FnMut(Event<'_>) -> ControlFlow<R>) -> ControlFlow<R> {
        try_for_each(&mut self.inner, &self.protocols, on_event)
    }
}

/// A gap is several times the size of a frame, and moving an event that might be either stalls the processor. So each
/// has a call of its own, into which `on_event` should be inlined.
#[inline(always)]
pub(crate) fn try_for_each<B: AsRef<[u8]> + AsMut<[u8]>, R>(
    decoder: &mut core::Decoder<(), B, Protocols>,
    protocols: &Protocols,
    mut on_event: impl FnMut(Event<'_>) -> ControlFlow<R>,
) -> ControlFlow<R> {
    loop {
        match &decoder.next_event() {
            Some(event @ core::Event::Frame(_)) => {
                let bytes = event.bytes();
                let Some(protocol) = protocols.of_frame(bytes) else { return ControlFlow::Continue(()) };
                on_event(Event::Frame(RawFrame { protocol, bytes, offset: event.offset() }))?;
            }
            Some(core::Event::Gap(gap)) => on_event(Event::Gap(*gap))?,
            None => return ControlFlow::Continue(()),
        }
    }
}
