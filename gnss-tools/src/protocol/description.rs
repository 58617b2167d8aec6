//! What a protocol tells the tools.

use std::marker::PhantomData;
use std::sync::Arc;

use gnss_core::Envelope;
use gnss_core::conversation::{Rules, Session, Stateless};
use gnss_core::stream::Probe;

use super::codec::is_prose;
use super::{IdLikeness, Protocol};
use crate::form::{JsonForm, LineForm};
use crate::report::Report;
use crate::report::source::{self, Source, Timing};
use crate::talk;
#[cfg(feature = "tasks")]
use crate::task::Task;

/// What the protocol with the envelope `P` tells the tools. Add it to a set with [`Protocols::with`](super::Protocols::with).
///
/// A name and an envelope are enough to decode, encode, count, explain and replay. All else is optional.
#[derive(Debug)]
#[must_use]
pub struct Description<P = ()> {
    protocol: Protocol,
    envelope: PhantomData<fn() -> P>,
}

impl Description {
    /// The envelope `P`, which goes by `name` in records and on the command line.
    ///
    /// # Panics
    ///
    /// Unless `name` is an ASCII letter or digit, followed by any number of those, `-`, `_` and `.`. It goes into JSON,
    /// XML, CSV and file names as it is.
    #[track_caller]
    pub fn of<P: Envelope + 'static>(name: &'static str) -> Description<P> {
        let is_plain = name.starts_with(|first: char| first.is_ascii_alphanumeric())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte));
        assert!(
            is_plain,
            "{name:?} cannot name a protocol; use ASCII letters and digits, with `-`, `_` or `.` between"
        );
        Description { protocol: Protocol::of::<P>(name), envelope: PhantomData }
    }
}

impl<P: Envelope + 'static> Description<P> {
    /// Its name in sentences, such as those of the command's help. The default is its name.
    pub fn title(mut self, title: &'static str) -> Self {
        self.protocol.title = title;
        self
    }

    /// Adds an example to a command's help: the arguments, from the command's name on, and what they are for.
    pub fn example(mut self, arguments: &'static str, purpose: &'static str) -> Self {
        self.protocol.examples.push((arguments, purpose));
        self
    }

    /// Says what each packet reports of the receiver's position and time, and how its clock works.
    ///
    /// That gives tracks and plots, and lets a replay keep the recording's pace.
    pub fn fixes(mut self, timing: Timing, read: fn(&P) -> Option<Report>) -> Self {
        self.protocol.fixes = Some(source::from_function(timing, read));
        self
    }

    /// Like [`fixes`](Self::fixes), for a protocol with several senders, or whose messages depend on earlier ones.
    pub fn fix_source<S: Source<Packet = P>>(mut self) -> Self {
        self.protocol.fixes = Some(source::from_source::<S>());
        self
    }

    /// Gives the rules by which a device answers a command, so that commands can be sent.
    pub fn exchange<R: Rules<Packet = P> + 'static>(self, rules: fn(P) -> R) -> Self
    where
        P: Clone,
    {
        self.session(move || Stateless(rules))
    }

    /// Like [`exchange`](Self::exchange), for a protocol with rules that last from one command to the next, such as
    /// sequence numbers or pacing. `start` makes the session of a new link.
    pub fn session<S: Session<Packet = P> + 'static>(mut self, start: impl Fn() -> S + Send + Sync + 'static) -> Self
    where
        P: Clone,
    {
        self.protocol.sending = Some(talk::Sending::of(start));
        self
    }

    /// Gives the rules that ask a device for all its settings, and the name of their request.
    pub fn list_settings<R: Rules<Packet = P> + 'static>(mut self, request: &'static str, rules: fn() -> R) -> Self
    where
        P: Clone,
    {
        self.protocol.settings = Some((request, talk::errand(rules)));
        self
    }

    /// Says which commands erase or reprogram a device's flash. Those are sent only by force.
    pub fn alters_flash(mut self, test: fn(&P) -> bool) -> Self {
        self.protocol.alters_flash = Some(Arc::new(move |frame| talk::open(frame).is_ok_and(|packet| test(&packet))));
        self
    }

    /// Gives a way to write each frame as a line of text.
    pub fn line_form(mut self, form: &'static dyn LineForm) -> Self {
        self.protocol.line_form = Some(form);
        self
    }

    /// Gives another program's JSON lines for its frames.
    #[doc(hidden)]
    pub fn json_form(mut self, form: &'static dyn JsonForm) -> Self {
        self.protocol.json_form = Some(form);
        self
    }

    /// For a protocol of 16-bit words: says whether bytes start with a frame's header in which the two bytes of each
    /// word have changed places, or `None` if that takes more bytes. A swapped log can then be read past a lost byte.
    pub fn swapped_header(mut self, test: fn(&[u8]) -> Option<bool>) -> Self {
        self.protocol.swapped_header = Some(test);
        self
    }

    /// Says that no frame is all printable ASCII, so that one found in text is chance. A protocol whose one sync byte is
    /// a letter needs this: with a 16-bit checksum, one in 65,536 of that letter in a log would start a frame.
    pub fn never_text(mut self) -> Self {
        self.protocol.codec.probe = |bytes| match P::probe(bytes) {
            Probe::Frame(len) | Probe::WeakFrame(len) if bytes.get(..len).is_some_and(is_prose) => Probe::Noise,
            probe => probe,
        };
        self
    }

    /// Says which frames have no checksum. Chance can make those, so a diagnosis of bad input does not rest on them.
    pub fn lacks_checksum(mut self, test: fn(&[u8]) -> bool) -> Self {
        self.protocol.lacks_checksum = Some(test);
        self
    }

    /// For a protocol whose ids are words: says whether a word may be the id of a message that is not declared, so
    /// that such messages can be asked for.
    pub fn unlisted_id(mut self, judge: fn(&str) -> IdLikeness) -> Self {
        self.protocol.unlisted_id = Some(judge);
        self
    }

    /// Adds the command `gnss PROTOCOL TASK`. It replaces an earlier task with the same name.
    #[cfg(feature = "tasks")]
    pub fn task(mut self, task: Task) -> Self {
        self.protocol.tasks.retain(|earlier| earlier.name() != task.name());
        self.protocol.tasks.push(task);
        self
    }

    /// Gives the command `gnss serve PROTOCOL`.
    #[cfg(feature = "tasks")]
    pub fn server(mut self, server: Task) -> Self {
        self.protocol.server = Some(server);
        self
    }
}

impl<P> From<Description<P>> for Protocol {
    fn from(description: Description<P>) -> Self {
        description.protocol
    }
}
