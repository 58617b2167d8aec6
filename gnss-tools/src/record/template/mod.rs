//! Records to fill in.
//!
//! A template starts from each field's default, or else its simplest value. Where a rule of the layout refuses that, as when a flag
//! in the header has to choose the message, other values are tried one field at a time.

mod omit;
mod plain;
mod simplest;

use gnss_core::Envelope;
use gnss_core::conversation::{Purpose, Session};
use gnss_core::schema::{Field, Kind, Type, Variant};
use gnss_core::stream::Probe;
use gnss_core::wire::Failed;

use self::plain::{PICKS, Plain};
use super::{Reader, Writer};

/// If none of a field's usual picks helps, a struct of bits is tried with each value below this: a code in it may take several bits.
const SMALL_VALUES: usize = 256;

/// The most fields that are changed from their plainest values.
const MAX_CHANGES: usize = 8;

/// A record for a message, with every field that no other field decides, on one line. It encodes as it stands.
///
/// `message` is a variant of the envelope's message enum, or of an enum inside a message. There is no template if no
/// simple values satisfy the layout's rules.
pub fn template_of<P: Envelope>(protocol: &'static str, message: &Variant) -> Option<String> {
    Some(print(protocol, &search::<P>(protocol, message)?, &[]))
}

/// Makes the template of a message, given the name of its protocol.
pub(crate) type Template = fn(&'static str, &Variant) -> Option<String>;

/// Like [`template_of`], less the fields that the session fills in when a command is sent.
pub(crate) fn command_template<S: Session<Packet: Envelope>>(
    protocol: &'static str,
    message: &Variant,
) -> Option<String> {
    let mut found = search(protocol, message)?;
    S::refine_template(&mut found.packet);
    let is_command = S::purpose(&found.packet) == Purpose::Command;
    Some(print(protocol, &found, if is_command { S::filled_in(&found.packet) } else { &[] }))
}

/// A packet that serves as a template.
struct Found<P> {
    packet: P,
    /// The names of its fields whose default depends on other fields.
    derived: Vec<&'static str>,
}

/// The record, less its derived fields and those that are `filled_in`. A field that a record must give stays.
fn print<P: Envelope>(protocol: &'static str, found: &Found<P>, filled_in: &[&str]) -> String {
    let mut template = record(protocol, &found.packet).trim_end().to_owned();
    let frame = encode::<P>(&template);
    let is_derived = |path: &String| path.rsplit('.').next().is_some_and(|name| found.derived.contains(&name));
    for path in omit::paths(&template).into_iter().filter(is_derived) {
        let shorter = omit::without(&template, &path);
        if encode::<P>(&shorter) == frame {
            template = shorter;
        }
    }
    for path in filled_in {
        let shorter = omit::without(&template, path);
        if encode::<P>(&shorter).is_some() {
            template = shorter;
        }
    }
    template
}

fn encode<P: Envelope>(record: &str) -> Option<Vec<u8>> {
    let mut frame = Vec::new();
    Reader::new(record.as_bytes()).next_record().ok()??.encode_of::<P>(&mut frame).ok()?;
    Some(frame)
}

fn record<P: Envelope>(protocol: &'static str, packet: &P) -> String {
    String::from_utf8_lossy(Writer::new().packet_of(protocol, packet, None)).into_owned()
}

/// The enums on the way from `ty` to `wanted`, by name, each with the variant to pick. The shortest way counts.
fn route(ty: &'static Type, wanted: &Variant) -> Option<Vec<(&'static str, usize)>> {
    match ty.kind {
        Kind::Struct(fields) => fields.iter().filter_map(|field| route(field.ty, wanted)).min_by_key(Vec::len),
        Kind::Choice { variants, .. } => {
            let through = |(index, variant): (usize, &Variant)| {
                let Field { name, ty: payload, .. } = variant.payload;
                let is_wanted = name == wanted.payload.name && payload.name == wanted.payload.ty.name;
                let rest = if is_wanted { Vec::new() } else { route(payload, wanted)? };
                Some([&[(ty.name, index)], &rest[..]].concat())
            };
            variants.iter().enumerate().filter_map(through).min_by_key(Vec::len)
        }
        _ => None,
    }
}

fn search<P: Envelope>(protocol: &'static str, message: &Variant) -> Option<Found<P>> {
    let route = route(P::SCHEMA, message).unwrap_or_default();
    // A failure says how far it got, and how many places it asked for.
    let attempt = |changes: &[(usize, usize)]| -> Result<Found<P>, (usize, usize)> {
        let mut source = Plain::new(&route, changes);
        let built = P::build(&mut source).map_err(|Failed| 0);
        let packet =
            built.and_then(|packet| confirm(protocol, packet)).map_err(|progress| (progress, source.places))?;
        Ok(Found { packet, derived: source.derived })
    };
    let mut changes = Vec::new();
    let mut best = match attempt(&changes) {
        Ok(found) => return Some(found),
        Err(reached) => reached,
    };
    while changes.len() < MAX_CHANGES {
        let mut better = None;
        let places = best.1;
        for change in (1..PICKS + SMALL_VALUES).flat_map(|pick| (0..places).map(move |place| (place, pick))) {
            if change.1 == PICKS && better.is_some() {
                break;
            }
            match attempt(&[&changes[..], &[change]].concat()) {
                Ok(found) => return Some(found),
                Err(reached) if reached.0 > best.0 => (better, best) = (Some(change), reached),
                Err(_) => {}
            }
        }
        changes.push(better?);
    }
    None
}

/// The packet, if it makes a frame that reads back the same; otherwise a measure of how near it came.
fn confirm<P: Envelope>(protocol: &'static str, packet: P) -> Result<P, usize> {
    // At one offset, an error within a message is past the one that refuses to choose that message.
    let progress = |error: gnss_core::Error| 1 + 8 * error.offset() + error.path().to_string().matches('.').count();
    let frame = packet.encode_to_vec().map_err(progress)?;
    let is_frame = matches!(P::probe(&frame), Probe::Frame(_) | Probe::WeakFrame(_));
    let read_back = P::open(&frame).ok().filter(|_| is_frame).map(|packet| record(protocol, &packet));
    if read_back == Some(record(protocol, &packet)) { Ok(packet) } else { Err(usize::MAX) }
}
