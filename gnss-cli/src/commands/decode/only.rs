//! The messages that `--only` names.

use gnss::schema::{Variant, VariantId};
use gnss::stream::RawFrame;
use gnss::{Packet, Protocol};

use crate::Usage;
use crate::commands::messages::lookup;

pub struct Only(Vec<(Option<Protocol>, Wanted)>);

enum Wanted {
    Id(u64),
    /// An NMEA sentence type.
    Sentence(String),
    Message(&'static Variant),
}

#[derive(Clone, Copy)]
enum Id<'a> {
    Number(u64),
    Text(&'a [u8]),
}

impl Only {
    /// `None` if there are no `words`, and so every message is wanted.
    pub fn parse(words: &[String]) -> Result<Option<Self>, Usage> {
        let mut wanted = Vec::new();
        for word in words {
            wanted.extend(resolve(word.trim()).map_err(|why| Usage(format!("--only: {why}")))?);
        }
        Ok((!words.is_empty()).then_some(Self(wanted)))
    }

    /// A payload that does not fit goes by its id, so that asking for a message shows its faulty frames too.
    pub fn keeps(&self, frame: RawFrame<'_, Packet>) -> bool {
        let decoded = frame.decode();
        let is_misfit = decoded.is_err();
        let Ok(packet) = decoded.or_else(|_| frame.decode_opaque()) else { return false };
        let sentence;
        let (id, name) = match &packet {
            Packet::Sbp(packet) => (Id::Number(packet.message.id().into()), packet.message.name()),
            Packet::Skytraq(packet) => (Id::Number(packet.message.id().into()), packet.message.name()),
            Packet::Zodiac(packet) => (Id::Number(packet.message.id().into()), packet.message.name()),
            Packet::Italk(packet) => (Id::Number(packet.message.id().into()), packet.message.name()),
            Packet::Navigil(packet) => (Id::Number(packet.message.id().into()), packet.message.name()),
            Packet::Nmea(packet) => {
                sentence = packet.message.id();
                (Id::Text(sentence.as_bytes()), packet.message.name())
            }
            _ => return false,
        };
        let mut here = self.0.iter().filter(|(protocol, _)| protocol.is_none_or(|own| own == packet.protocol()));
        here.any(|(_, wanted)| match (wanted, id) {
            (Wanted::Id(wanted), Id::Number(id)) => *wanted == id,
            (Wanted::Sentence(wanted), Id::Text(id)) => wanted.as_bytes() == id,
            (Wanted::Message(message), _) if !is_misfit => name == Some(message.payload.name),
            (Wanted::Message(message), Id::Number(id)) => message.id == VariantId::Number(id),
            (Wanted::Message(message), Id::Text(id)) => sentence_type(message).is_some_and(|own| own.as_bytes() == id),
            _ => false,
        })
    }
}

fn resolve(word: &str) -> Result<Vec<(Option<Protocol>, Wanted)>, String> {
    let (protocol, word) = match word.split_once(':') {
        Some((protocol, word)) => (Some(protocol.parse::<Protocol>().map_err(|error| error.to_string())?), word),
        None => (None, word),
    };
    if let Some(id) = lookup::parse_id(word) {
        return Ok(vec![(protocol, Wanted::Id(id))]);
    }

    let protocols = Protocol::ALL.iter().copied().filter(|each| protocol.is_none_or(|protocol| protocol == *each));
    let name = word.strip_prefix("MSG_").unwrap_or(word);
    let named = protocols.clone().flat_map(|protocol| lookup::find(protocol, name).unwrap_or_default());
    let named: Vec<_> = named.map(|entry| (Some(entry.protocol), Wanted::Message(entry.variant))).collect();
    if !named.is_empty() {
        return Ok(named);
    }

    // Sentences with no known layout pass through, so a word that can only be the type of one is taken as that.
    let guesses = lookup::suggestions(&protocols.flat_map(lookup::catalogue).collect::<Vec<_>>(), name);
    let is_capitals = word.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
    let is_sentence = match protocol {
        Some(Protocol::Nmea) | None if word.len() == 3 => is_capitals,
        Some(Protocol::Nmea) => is_capitals && word.starts_with('P'),
        None => is_capitals && word.starts_with('P') && guesses.is_empty(),
        Some(_) => false,
    };
    match &guesses[..] {
        _ if is_sentence => Ok(vec![(Some(Protocol::Nmea), Wanted::Sentence(word.into()))]),
        [] => Err(format!("there is no message {word:?}; `gnss messages` lists them")),
        _ => Err(format!("there is no message {word:?}; did you mean {}?", guesses.join(", "))),
    }
}

fn sentence_type(message: &Variant) -> Option<&'static str> {
    if let VariantId::Text(id) = message.id { Some(id) } else { None }
}
