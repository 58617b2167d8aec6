//! The rules that last from one request to the next.

use core::time::Duration;

use super::{Rules, SerialSettings};
use crate::{Error, Event};

/// The host's end of a link, in one protocol. It numbers, paces and acknowledges, and starts each command's exchange.
///
/// Here `now` counts from 1970-01-01 UTC, so that it can stamp a packet or choose a first sequence number.
pub trait Session {
    /// The protocol's envelope.
    type Packet;
    /// The rules for one command.
    type Exchange: Rules<Packet = Self::Packet>;

    /// The text forms that a device may speak in place of binary frames.
    const ENCODINGS: &'static [TextEncoding] = &[];

    /// The rules for sending `packet` as it is.
    fn exchange(&mut self, packet: Self::Packet) -> Self::Exchange;

    /// Whether `packet` is a command at all.
    fn purpose(packet: &Self::Packet) -> Purpose {
        let _ = packet;
        Purpose::Command
    }

    /// A limit that `packet` breaks and that no field's `range` can say, such as an update rate that is too high for
    /// the link's `serial` settings.
    fn broken_limit(packet: &Self::Packet, serial: Option<SerialSettings>) -> Option<&'static str> {
        let _ = (packet, serial);
        None
    }

    /// The settings that `packet` gives the serial port that it arrives on, if it changes them. The limits of the
    /// commands after it are checked against those.
    fn serial_after(packet: &Self::Packet) -> Option<SerialSettings> {
        let _ = packet;
        None
    }

    /// Improves a template, where no field's `default` can: a bare header may need a flag to mean anything.
    fn refine_template(packet: &mut Self::Packet) {
        let _ = packet;
    }

    /// The fields of `packet` that [`fill_in`](Self::fill_in) can set, by their paths in a record, such as
    /// `header.sequence` or `fields.set_id`. Templates leave them out, so each needs a `default`.
    fn filled_in(packet: &Self::Packet) -> &'static [&'static str] {
        let _ = packet;
        &[]
    }

    /// Sets the fields that the user left out. `left_out` has some of the paths of [`filled_in`](Self::filled_in).
    fn fill_in(&mut self, packet: &mut Self::Packet, left_out: &[&str], now: Duration) {
        let _ = (packet, left_out, now);
    }

    /// The earliest time at which the device can take `packet`. It is asked before every request, resent ones too, and
    /// again after all that arrives meanwhile: so a wait for a restart can end at the device's first word.
    fn ready_at(&self, packet: &Self::Packet) -> Duration {
        let _ = packet;
        Duration::ZERO
    }

    /// Notes a request that has just gone out.
    fn sent(&mut self, packet: &Self::Packet, now: Duration) {
        let _ = (packet, now);
    }

    /// Notes all that arrives, and returns the acknowledgement that is due, which goes out at once. Another
    /// protocol's frame comes as a gap.
    fn received(&mut self, event: &Event<'_, Self::Packet>, now: Duration) -> Option<Self::Packet> {
        let _ = (event, now);
        None
    }
}

/// The session of a protocol that keeps nothing between commands: `Stateless(Exchange::new)`.
#[derive(Debug)]
pub struct Stateless<R: Rules>(pub fn(R::Packet) -> R);

impl<R: Rules> Session for Stateless<R> {
    type Packet = R::Packet;
    type Exchange = R;

    fn exchange(&mut self, packet: R::Packet) -> R {
        (self.0)(packet)
    }
}

/// What a packet is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// A device takes it: a command, a query, or data such as corrections.
    Command,
    /// A device sends it, and does nothing with one that it is sent.
    Output,
    /// An output with settings or aiding data, which people save in order to load them again. Sending it back loads
    /// nothing.
    Backup {
        /// What does load it, such as the name of a task.
        loaded_by: &'static str,
    },
}

/// A way to send frames as lines of text.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TextEncoding {
    /// Its name, in lower case.
    pub name: &'static str,
    /// Writes a frame into the buffer as text, with its line end if it has one, and returns the length.
    pub encode: fn(&[u8], &mut [u8]) -> Result<usize, Error>,
    /// Writes the frame that a line stands for into the buffer and returns its length, if the line is in this
    /// encoding. The line comes with no line end.
    pub decode: fn(&[u8], &mut [u8]) -> Option<usize>,
}

impl TextEncoding {
    /// An encoding with this name.
    pub const fn new(
        name: &'static str,
        encode: fn(&[u8], &mut [u8]) -> Result<usize, Error>,
        decode: fn(&[u8], &mut [u8]) -> Option<usize>,
    ) -> Self {
        Self { name, encode, decode }
    }
}
