//! A protocol's [`Session`] in frames, for a caller that does not know the protocol.

use std::sync::Arc;
use std::time::Duration;

use gnss_core::conversation::{
    Conversation, Driver, DriverError, Failure, Link, Patience, Purpose, Rules, SerialSettings, Session, TextEncoding,
};
use gnss_core::range::{self, Violation};
use gnss_core::{Envelope, Error};

/// What a protocol says of a frame before it is sent.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Review {
    /// Whether it is a command at all.
    pub purpose: Purpose,
    /// The paths in a record of the fields that the session can fill in.
    pub filled_in: &'static [&'static str],
    /// The values that are outside their ranges.
    pub violations: Vec<Violation>,
    /// A limit that it breaks and that no range can say.
    pub broken_limit: Option<&'static str>,
    /// The settings that it gives the device's serial port, if it changes them.
    pub serial_after: Option<SerialSettings>,
}

/// How a command ended.
#[derive(Debug)]
#[non_exhaustive]
pub struct Sent {
    /// How many requests went out for it.
    pub requests: u64,
    /// If it ended well, and yet is not known to have been carried out: why.
    pub result: Result<Option<&'static str>, DriverError<Failure>>,
}

/// The host's end of one link, from [`Protocol::talk`](crate::Protocol::talk).
pub trait Talk {
    /// Fills in the fields that were `left_out` of a frame, sends it, and waits for whatever is due.
    fn send(&mut self, link: &mut dyn Link, frame: &[u8], left_out: &[&str], patience: Patience) -> Sent;

    /// Listens for a while, and sends the acknowledgements that are due.
    fn listen(&mut self, link: &mut dyn Link, time: Duration) -> Result<(), DriverError<Failure>>;
}

/// Runs one conversation that needs no record.
pub type Errand = Arc<dyn Fn(&mut dyn Link, Patience) -> Sent + Send + Sync>;

/// A protocol's rules for sending, without the type of its session.
#[derive(Clone)]
pub(crate) struct Sending {
    pub start: Arc<dyn Fn() -> Box<dyn Talk> + Send + Sync>,
    pub review: fn(&[u8], Option<SerialSettings>) -> Result<Review, Error>,
    pub encodings: &'static [TextEncoding],
    pub template: crate::record::Template,
}

impl Sending {
    pub fn of<S>(start: impl Fn() -> S + Send + Sync + 'static) -> Self
    where
        S: Session<Packet: Envelope + Clone> + 'static,
    {
        Self {
            start: Arc::new(move || Box::new(InFrames(start()))),
            review: review::<S>,
            encodings: S::ENCODINGS,
            template: crate::record::command_template::<S>,
        }
    }
}

pub(crate) fn errand<R: Rules<Packet: Envelope + Clone> + 'static>(rules: fn() -> R) -> Errand {
    Arc::new(move |link, patience| converse(Driver::new(link, &mut OneErrand(rules)), rules(), patience))
}

/// The session of a link that serves one errand.
struct OneErrand<R>(fn() -> R);

impl<R: Rules> Session for OneErrand<R> {
    type Packet = R::Packet;
    type Exchange = R;

    fn exchange(&mut self, _: R::Packet) -> R {
        (self.0)()
    }
}

fn review<S: Session<Packet: Envelope>>(frame: &[u8], serial: Option<SerialSettings>) -> Result<Review, Error> {
    let packet = open(frame)?;
    let mut violations = Vec::new();
    range::violations(&packet, |violation| violations.push(violation));
    Ok(Review {
        purpose: S::purpose(&packet),
        filled_in: S::filled_in(&packet),
        violations,
        broken_limit: S::broken_limit(&packet, serial),
        serial_after: S::serial_after(&packet),
    })
}

struct InFrames<S>(S);

impl<S: Session<Packet: Envelope + Clone>> Talk for InFrames<S> {
    fn send(&mut self, link: &mut dyn Link, frame: &[u8], left_out: &[&str], patience: Patience) -> Sent {
        let mut packet = match open(frame) {
            Ok(packet) => packet,
            Err(error) => return Sent { requests: 0, result: Err(error.into()) },
        };
        self.0.fill_in(&mut packet, left_out, link.now());
        let exchange = self.0.exchange(packet);
        converse(Driver::new(link, &mut self.0), exchange, patience)
    }

    fn listen(&mut self, link: &mut dyn Link, time: Duration) -> Result<(), DriverError<Failure>> {
        Driver::new(link, &mut self.0).listen(time)
    }
}

fn converse<S>(mut driver: Driver<'_, S>, rules: S::Exchange, patience: Patience) -> Sent
where
    S: Session<Packet: Envelope + Clone>,
{
    let mut conversation = Conversation::new(rules, patience);
    let result = driver.run(&mut conversation).map(|()| conversation.rules().unconfirmed());
    Sent { requests: driver.requests(), result }
}

/// A command whose payload does not fit its layout is sent as it is.
pub(crate) fn open<P: Envelope>(frame: &[u8]) -> Result<P, Error> {
    P::open(frame).or_else(|_| P::open_opaque(frame))
}
