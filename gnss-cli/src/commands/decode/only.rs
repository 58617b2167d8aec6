//! The messages that `--only` names.

use gnss_tools::message::Id;
use gnss_tools::parallel::Batch;
use gnss_tools::stream::{Event, RawFrame};
use gnss_tools::{IdLikeness, Protocol, ProtocolId, Protocols};

use crate::Usage;
use crate::commands::messages::lookup;
use crate::input::{Divisible, Sink};
use crate::terminal::note;

#[derive(Clone)]
pub struct Only(Vec<(Option<ProtocolId>, Wanted)>);

#[derive(Clone)]
enum Wanted {
    Id(Id),
    Name(&'static str),
}

impl Only {
    /// `None` if there are no `words`, and so every message is wanted.
    pub fn parse(words: &[String], protocols: &Protocols) -> Result<Option<Self>, Usage> {
        let mut wanted = Vec::new();
        for word in words {
            wanted.extend(resolve(word.trim(), protocols).map_err(|why| Usage(format!("--only: {why}")))?);
        }
        Ok((!words.is_empty()).then_some(Self(wanted)))
    }

    /// A payload that does not fit has the name of the layout that it ought to have, so asking for a message shows its
    /// faulty frames too.
    pub fn keeps(&self, frame: RawFrame<'_>) -> bool {
        let identity = frame.identify();
        let mut here = self.0.iter().filter(|(protocol, _)| protocol.is_none_or(|own| own == frame.protocol().id()));
        here.any(|(_, wanted)| match wanted {
            Wanted::Id(id) => identity.id == Some(*id),
            Wanted::Name(name) => identity.name == Some(name),
        })
    }
}

/// Hands on the frames that `--only` asks for, to a sink or to one of its batches.
pub struct Chooser<T> {
    only: Option<Only>,
    has_dropped: bool,
    has_kept: bool,
    pub inner: T,
}

impl<T> Chooser<T> {
    pub fn new(only: Option<Only>, inner: T) -> Self {
        Self { only, has_dropped: false, has_kept: false, inner }
    }

    #[inline(always)]
    fn chooses(&mut self, event: Event<'_>) -> bool {
        let (Some(only), Some(frame)) = (&self.only, event.frame()) else { return true };
        let keeps = only.keeps(frame);
        self.has_kept |= keeps;
        self.has_dropped |= !keeps;
        keeps
    }
}

impl<S: Sink> Sink for Chooser<S> {
    #[inline(always)]
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        if self.chooses(event) { self.inner.event(event) } else { Ok(()) }
    }

    fn flush(&mut self) -> anyhow::Result<()> {
        self.inner.flush()
    }

    fn end(&mut self) -> anyhow::Result<()> {
        self.inner.end()?;
        if self.has_dropped && !self.has_kept {
            note("warning: no frame matches --only; `gnss stats` shows which messages the input has");
        }
        Ok(())
    }
}

impl<S: Divisible> Divisible for Chooser<S> {
    type Batch = Chooser<S::Batch>;

    fn batch(&self) -> Self::Batch {
        Chooser::new(self.only.clone(), self.inner.batch())
    }

    fn absorb(&mut self, batch: &mut Self::Batch) -> anyhow::Result<()> {
        self.has_kept |= batch.has_kept;
        self.has_dropped |= batch.has_dropped;
        self.inner.absorb(&mut batch.inner)
    }
}

impl<B: Batch> Batch for Chooser<B> {
    fn start_after(&mut self, frame: RawFrame<'_>) {
        self.inner.start_after(frame);
    }

    #[inline(always)]
    fn add(&mut self, event: Event<'_>) -> bool {
        !self.chooses(event) || self.inner.add(event)
    }

    #[inline]
    fn memory(&self) -> usize {
        self.inner.memory()
    }
}

fn resolve(word: &str, protocols: &Protocols) -> Result<Vec<(Option<ProtocolId>, Wanted)>, String> {
    let (given, word) = match word.split_once(':') {
        Some((name, word)) => (Some(protocols.named(name).map_err(|error| error.to_string())?.id()), word),
        None => (None, word),
    };
    if let Some(id) = lookup::parse_id(word) {
        return Ok(vec![(given, Wanted::Id(Id::Number(id)))]);
    }

    let protocols = protocols.iter().filter(|protocol| given.is_none_or(|given| given == protocol.id()));
    let name = word.strip_prefix("MSG_").unwrap_or(word);
    let entries = protocols.clone().flat_map(|protocol| lookup::find(protocol, name).unwrap_or_default());
    let named: Vec<_> =
        entries.map(|entry| (Some(entry.protocol.id()), Wanted::Name(entry.variant.payload.name))).collect();
    if !named.is_empty() {
        return Ok(named);
    }

    // Messages with no known layout pass through, so a word that can only be the id of one is taken as that.
    let guesses = lookup::suggestions(&protocols.clone().flat_map(lookup::catalogue).collect::<Vec<_>>(), name);
    let is_its_id = |protocol: &&Protocol| match protocol.unlisted_id(word) {
        IdLikeness::Certain => true,
        IdLikeness::Possible => given.is_some() || guesses.is_empty(),
        _ => false,
    };
    let as_id = |protocol: &Protocol| (Some(protocol.id()), Wanted::Id(Id::text(word.as_bytes())));
    let unlisted: Vec<_> = protocols.filter(is_its_id).map(as_id).collect();
    match &guesses[..] {
        _ if !unlisted.is_empty() => Ok(unlisted),
        [] => Err(format!("there is no message {word:?}; `gnss messages` lists them")),
        _ => Err(format!("there is no message {word:?}; did you mean {}?", guesses.join(", "))),
    }
}
