//! Position fixes from any of the protocols, one for each epoch.
//!
//! ```
//! use gnss::{Envelope, Packet, fix::Joiner};
//!
//! let log = b"$GPGGA,085033.00,5355.17512,N,02730.04479,E,1,04,17.31,266.9,M,25.0,M,,*63\r\n\
//!             $GPRMC,085033.00,A,5355.17512,N,02730.04479,E,0.835,284.07,050210,,,A*6C\r\n";
//! let packets = Packet::scan(log).frames().filter_map(|frame| frame.decode().ok());
//! let fixes: Vec<_> = Joiner::new().join(packets).collect();
//!
//! assert_eq!(fixes.len(), 1);
//! assert_eq!(fixes[0].time.unwrap().to_string(), "2010-02-05T08:50:33Z");
//! assert_eq!((fixes[0].altitude, fixes[0].course), (Some(266.9), Some(284.07)));
//! ```

use std::borrow::Borrow;
use std::time::Duration;

use gnss_tools::fix as tools;
pub use gnss_tools::fix::{Date, Quality, Timestamp};

use crate::{Packet, Protocol};

/// Where a receiver was at one instant. What it did not say is `None`.
pub type Fix = tools::Fix<Protocol>;

impl tools::Label for Protocol {
    fn name(self) -> &'static str {
        self.name()
    }
}

/// Joins the messages of each epoch into a [`Fix`], in bounded memory.
///
/// [`push`](Self::push) each packet and [`pop`](Self::pop) what is ready; at the end, [`finish`](Self::finish) and pop
/// the rest. A fix is ready once its receiver's clock has moved on, by two seconds at most.
#[derive(Clone, Debug, Default)]
pub struct Joiner(tools::Joiner);

impl Joiner {
    /// A joiner that takes dates as receivers give them, and holds up to 10,000 epochs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says that the recording is from this day or later. Earlier dates move on by 1,024 weeks until they are.
    #[must_use]
    pub fn after(self, date: Date) -> Self {
        Self(self.0.after(date))
    }

    /// Gives the UTC day of the first fix, for a receiver that tells only the time of day or of week. Its own date wins.
    #[must_use]
    pub fn starting_on(self, date: Date) -> Self {
        Self(self.0.starting_on(date))
    }

    /// Sets how many epochs may queue behind one that waits, for its date or for a receiver that has gone quiet.
    /// Fewer give a live stream less delay.
    #[must_use]
    pub fn holding(self, epochs: usize) -> Self {
        Self(self.0.holding(epochs))
    }

    /// The fixes of a whole stream.
    pub fn join(mut self, packets: impl IntoIterator<Item = impl Borrow<Packet>>) -> impl Iterator<Item = Fix> {
        let mut packets = packets.into_iter().fuse();
        std::iter::from_fn(move || {
            loop {
                if let Some(fix) = self.pop() {
                    return Some(fix);
                }
                let Some(packet) = packets.next() else {
                    self.finish();
                    return self.pop();
                };
                self.push(packet.borrow());
            }
        })
    }

    /// Takes the next packet of the stream. From `decode_opaque`, an NMEA sentence with an odd field gives its good ones.
    pub fn push(&mut self, packet: &Packet) {
        self.push_marked(packet, 0);
    }

    /// The same with a number of your choice, such as the packet's offset, which comes back as the fix's `mark`.
    pub fn push_marked(&mut self, packet: &Packet, mark: u64) {
        self.0.push_packet(packet.protocol().description(), packet.as_any(), mark);
    }

    /// Ends the stream, so that every fix is ready.
    pub fn finish(&mut self) {
        self.0.finish();
    }

    /// The next fix, if one is ready.
    pub fn pop(&mut self) -> Option<Fix> {
        self.0.pop().map(|fix| fix.labelled(Protocol::of(fix.protocol)))
    }
}

/// Measures a recording by the clocks in its packets, to replay or plot it at its own pace.
///
/// It needs neither a fix nor a date, runs on over midnight and the end of a week, and never goes back. Receivers that
/// share a stream run side by side; one that appears later, or whose clock is set, carries on from the time so far.
///
/// ```
/// use gnss::{Envelope, Packet, fix::Stopwatch};
///
/// let log = b"$GPGLL,5355.17581,N,02730.04649,E,085032.00,A,A*60\r\n\
///             $GPGLL,5355.17453,N,02730.04323,E,085034.00,A,A*61\r\n";
/// let mut stopwatch = Stopwatch::new();
/// for frame in Packet::scan(log).frames() {
///     stopwatch.advance(&frame.decode()?);
/// }
/// assert_eq!(stopwatch.elapsed().as_secs(), 2);
/// # Ok::<(), gnss::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Stopwatch(tools::Stopwatch);

impl Stopwatch {
    /// One that stands at zero.
    pub fn new() -> Self {
        Self::default()
    }

    /// The time from the start of the recording to the latest packet that had a time.
    pub fn elapsed(&self) -> Duration {
        self.0.elapsed()
    }

    /// Takes the next packet, and gives its time from the start of the recording, or `None` if it carries no time.
    pub fn advance(&mut self, packet: &Packet) -> Option<Duration> {
        self.0.advance_packet(packet.protocol().description(), packet.as_any())
    }
}
