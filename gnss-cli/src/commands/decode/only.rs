//! The messages that `--only` names.

use gnss::schema::{Variant, VariantId};
use gnss::stream::RawFrame;
use gnss::{Packet, Protocol};

use crate::Usage;

/// Below this likeness, a guess would mislead.
const LEAST_LIKENESS: f64 = 0.85;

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
    let hex = word.strip_prefix("0x").or(word.strip_prefix("0X"));
    if let Ok(id) = hex.map_or_else(|| word.parse(), |digits| u64::from_str_radix(digits, 16)) {
        return Ok(vec![(protocol, Wanted::Id(id))]);
    }

    let protocols = Protocol::ALL.iter().filter(|each| protocol.is_none_or(|protocol| protocol == **each));
    let messages = protocols.flat_map(|&each| each.messages().iter().map(move |message| (each, message)));
    let messages = messages.filter(|(_, message)| message.id != VariantId::Unknown);
    let spellings = |message: &Variant| [Some(message.payload.name), sentence_type(message)].into_iter().flatten();
    let key = letters(word.strip_prefix("MSG_").unwrap_or(word));
    let named = messages.clone().filter(|(_, message)| spellings(message).any(|name| letters(name) == key));
    let named: Vec<_> = named.map(|(protocol, message)| (Some(protocol), Wanted::Message(message))).collect();
    if !named.is_empty() {
        return Ok(named);
    }

    let names = messages.flat_map(|(_, message)| spellings(message));
    let likeness = |name: &str| match sentence_type_in(word) {
        Some(sentence) if sentence == name => 1.0,
        _ => strsim::jaro_winkler(&key, &letters(name)),
    };
    let likeliest = names.max_by(|one, other| likeness(one).total_cmp(&likeness(other)));
    let guess = likeliest.filter(|name| likeness(name) >= LEAST_LIKENESS);
    // Sentences with no known layout pass through, so any word that could be the type of one is taken as that.
    let is_capitals = word.len() >= 3 && word.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit());
    let could_be_sentence = is_capitals && (word.len() == 3 || word.starts_with('P'));
    match (protocol, guess) {
        (Some(Protocol::Nmea), _) | (None, None) if could_be_sentence => {
            Ok(vec![(None, Wanted::Sentence(word.into()))])
        }
        (_, Some(name)) => Err(format!("there is no message `{word}`; did you mean `{name}`?")),
        (_, None) => Err(format!("there is no message `{word}`; `gnss messages` lists them")),
    }
}

fn sentence_type(message: &Variant) -> Option<&'static str> {
    if let VariantId::Text(id) = message.id { Some(id) } else { None }
}

/// `GGA`, from `GPGGA` or `$GPGGA`.
fn sentence_type_in(address: &str) -> Option<&str> {
    address.trim_start_matches('$').get(2..).filter(|sentence| sentence.len() == 3)
}

/// A name without its case and word breaks.
fn letters(name: &str) -> String {
    name.chars().filter(|c| !matches!(c, '_' | '-')).map(|c| c.to_ascii_lowercase()).collect()
}
