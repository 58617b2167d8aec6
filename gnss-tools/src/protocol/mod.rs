//! A protocol as a value.

pub(crate) mod codec;
mod description;
mod parts;
mod set;

use std::fmt;
use std::sync::Arc;

use gnss_core::Envelope;
use gnss_core::conversation::{SerialSettings, TextEncoding};
use gnss_core::schema::{Type, Variant};
use gnss_core::stream::{Gap, Reason};

use self::codec::Codec;
pub use self::description::Description;
pub use self::set::{Protocols, UnknownProtocol};
use crate::ProtocolId;
use crate::form::{JsonForm, LineForm};
use crate::report::source::AnySource;
use crate::talk::{Errand, Review, Sending, Talk};
#[cfg(feature = "tasks")]
use crate::task::Task;

/// A test of a frame's bytes.
type Test = Arc<dyn Fn(&[u8]) -> bool + Send + Sync>;

/// Says whether bytes start with some header, or `None` if that takes more of them.
pub type HeaderTest = fn(&[u8]) -> Option<bool>;

/// A [`Description`] without the type of its envelope, as a member of [`Protocols`].
#[derive(Clone)]
pub struct Protocol {
    position: usize,
    name: &'static str,
    title: &'static str,
    examples: Vec<(&'static str, &'static str)>,
    pub(crate) codec: Codec,
    messages: &'static [Variant],
    /// One for each variant, if the envelope is an enum of envelopes.
    pub(crate) parts: Vec<Protocol>,
    pub(crate) fixes: Option<Arc<dyn AnySource>>,
    sending: Option<Sending>,
    settings: Option<(&'static str, Errand)>,
    alters_flash: Option<Test>,
    line_form: Option<&'static dyn LineForm>,
    json_form: Option<&'static dyn JsonForm>,
    swapped_header: Option<HeaderTest>,
    lacks_checksum: Option<fn(&[u8]) -> bool>,
    unlisted_id: Option<fn(&str) -> IdLikeness>,
    #[cfg(feature = "tasks")]
    tasks: Vec<Task>,
    #[cfg(feature = "tasks")]
    server: Option<Task>,
}

/// How much a word looks like a text id of some protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IdLikeness {
    /// It is no such id.
    No,
    /// It may be one, or else a misspelt name.
    Possible,
    /// It can hardly be anything else.
    Certain,
}

impl Protocol {
    /// An envelope under a name, which is not checked. Use [`Description::of`].
    #[doc(hidden)]
    pub fn of<P: Envelope>(name: &'static str) -> Self {
        let codec = Codec::of::<P>(name);
        Self {
            position: 0,
            name,
            title: name,
            examples: Vec::new(),
            codec,
            messages: codec.message().map_or(&[], |field| field.ty.variants()),
            parts: Vec::new(),
            fixes: None,
            sending: None,
            settings: None,
            alters_flash: None,
            line_form: None,
            json_form: None,
            swapped_header: None,
            lacks_checksum: None,
            unlisted_id: None,
            #[cfg(feature = "tasks")]
            tasks: Vec::new(),
            #[cfg(feature = "tasks")]
            server: None,
        }
        .with_parts_of::<P>()
    }

    /// The name in records and on the command line.
    #[inline]
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The name in sentences.
    pub fn title(&self) -> &'static str {
        self.title
    }

    /// See [`Description::example`].
    pub fn examples(&self) -> &[(&'static str, &'static str)] {
        &self.examples
    }

    /// Its name and its place in the set, to keep as a key.
    #[inline]
    pub fn id(&self) -> ProtocolId {
        ProtocolId::new(self.position, self.name())
    }

    /// The schema of its envelope.
    pub fn schema(&self) -> &'static Type {
        self.codec.envelope
    }

    /// The schemas of its messages, with the unknown variant last. An envelope with no message enum has none.
    pub fn messages(&self) -> &'static [Variant] {
        self.messages
    }

    /// The bytes that its frames can start with.
    pub fn starts(&self) -> &'static [u8] {
        self.codec.starts
    }

    /// Its sync bytes; none if it has none.
    pub fn sync(&self) -> &'static [u8] {
        self.schema().fields().first().map_or(&[], |first| first.marker)
    }

    /// The constant bytes that end each frame; none if it has none.
    pub fn trailer(&self) -> &'static [u8] {
        self.schema().fields().iter().skip(1).next_back().map_or(&[], |last| last.marker)
    }

    /// Whether its frames are lines of text, which it is if its ids are words.
    #[inline]
    pub fn is_text(&self) -> bool {
        self.codec.has_text_ids()
    }

    /// The likeliest cause of a gap that starts like one of its frames, which the scanner cannot know when it gives its
    /// own. A frame that ends where the next begins is cut short, whichever check that breaks, and text that starts
    /// with a lone sync byte is noise.
    pub fn reason(&self, gap: Gap<'_>) -> Reason {
        self.codec.reason(gap)
    }

    /// A record for one of its [messages](Self::messages), or a variant inside one, on one line. It encodes as it
    /// stands, and has every field but those that are filled in when it is sent.
    ///
    /// There is none if no simple values satisfy the layout's rules.
    pub fn template(&self, message: &Variant) -> Option<String> {
        if self.parts.is_empty() {
            return self.sending.as_ref().map_or(self.codec.template, |sending| sending.template)(self.name(), message);
        }
        let part = self.part_of_message(message);
        let template = (part.codec.template)(self.name(), message)?;
        let (_, envelope) = part.codec.name.strip_prefix(self.name)?.split_once('.')?;
        Some(format!(r#"{},"envelope":"{envelope}"}}"#, template.strip_suffix('}')?))
    }

    /// Whether it says how to read fixes and times from its messages.
    pub fn has_fixes(&self) -> bool {
        self.fixes.is_some()
    }

    /// What there is to say of one of its frames before it is sent, over a serial port with these settings or another
    /// link. `None` if it has no [exchange](Description::exchange).
    pub fn review(&self, frame: &[u8], serial: Option<SerialSettings>) -> Option<Result<Review, gnss_core::Error>> {
        self.sending.as_ref().map(|sending| (sending.review)(frame, serial))
    }

    /// A new session, for one link; `None` if it has no [exchange](Description::exchange).
    pub fn talk(&self) -> Option<Box<dyn Talk>> {
        self.sending.as_ref().map(|sending| (sending.start)())
    }

    /// The text forms that its devices may speak in place of binary frames.
    pub fn text_encodings(&self) -> &'static [TextEncoding] {
        self.sending.as_ref().map_or(&[], |sending| sending.encodings)
    }

    /// The errand that asks a device for all its settings, and the name of its request.
    pub fn list_settings(&self) -> Option<(&'static str, Errand)> {
        self.settings.clone()
    }

    /// Whether sending one of its frames erases or reprograms a device's flash.
    pub fn alters_flash(&self, frame: &[u8]) -> bool {
        self.alters_flash.as_ref().is_some_and(|test| test(frame))
    }

    /// See [`Description::line_form`].
    pub fn line_form(&self) -> Option<&'static dyn LineForm> {
        self.line_form
    }

    /// See [`Description::json_form`].
    #[doc(hidden)]
    pub fn json_form(&self) -> Option<&'static dyn JsonForm> {
        self.json_form
    }

    /// See [`Description::swapped_header`].
    pub fn swapped_header(&self) -> Option<HeaderTest> {
        self.swapped_header
    }

    /// See [`Description::lacks_checksum`].
    pub fn lacks_checksum(&self, frame: &[u8]) -> bool {
        self.lacks_checksum.is_some_and(|test| test(frame))
    }

    /// See [`Description::unlisted_id`].
    pub fn unlisted_id(&self, word: &str) -> IdLikeness {
        self.unlisted_id.map_or(IdLikeness::No, |judge| judge(word))
    }

    /// See [`Description::task`].
    #[cfg(feature = "tasks")]
    pub fn tasks(&self) -> &[Task] {
        &self.tasks
    }

    /// See [`Description::server`].
    #[cfg(feature = "tasks")]
    pub fn server(&self) -> Option<&Task> {
        self.server.as_ref()
    }
}

impl fmt::Display for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Protocol").field(&self.name()).finish()
    }
}
