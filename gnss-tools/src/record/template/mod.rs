//! Records to fill in.
//!
//! A template starts from the plainest value of each field. Where a rule of the layout refuses that, as when a flag
//! in the header has to choose the message, other values are tried one field at a time.

use super::{Reader, Writer, omit};
use gnss_core::conversation::{Purpose, Session};
use gnss_core::schema::{Field, Kind, Role, Type, Variant, VariantId};
use gnss_core::stream::Probe;
use gnss_core::wire::{Failed, Source};
use gnss_core::{Envelope, ErrorKind};

/// The values tried for each field: enough for every bit of a 64-bit word.
const PICKS: usize = 66;

/// If none of those helps, a struct of bits is tried with each value below this: a code in it may take several bits.
const SMALL_VALUES: usize = 256;

/// The most fields that are changed from their plainest values.
const MAX_CHANGES: usize = 8;

/// A record for a message, with every field, on one line. It encodes as it stands.
///
/// `message` is a variant of the envelope's message enum, or of an enum inside a message. There is no template if no
/// simple values satisfy the layout's rules.
pub fn template_of<P: Envelope>(protocol: &'static str, message: &Variant) -> Option<String> {
    print(protocol, &search::<P>(protocol, message)?, &[])
}

/// Makes the template of a message, given the name of its protocol.
pub(crate) type Template = fn(&'static str, &Variant) -> Option<String>;

/// Like [`template_of`], less the fields that the session fills in when a command is sent.
pub(crate) fn command_template<S: Session<Packet: Envelope>>(
    protocol: &'static str,
    message: &Variant,
) -> Option<String> {
    let mut packet = search(protocol, message)?;
    S::refine_template(&mut packet);
    let is_command = S::purpose(&packet) == Purpose::Command;
    print(protocol, &packet, if is_command { S::filled_in(&packet) } else { &[] })
}

/// A field that a record must give stays, though it be among `left_out`.
fn print<P: Envelope>(protocol: &'static str, packet: &P, left_out: &[&str]) -> Option<String> {
    let encodes = |record: &String| match Reader::new(record.as_bytes()).next_record() {
        Ok(Some(record)) => record.encode_of::<P>(&mut Vec::new()).is_ok(),
        _ => false,
    };
    let whole = record(protocol, packet).trim_end().to_owned();
    Some(left_out.iter().fold(whole, |record, path| omit::without(&record, path).filter(encodes).unwrap_or(record)))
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

fn search<P: Envelope>(protocol: &'static str, message: &Variant) -> Option<P> {
    let route = route(P::SCHEMA, message).unwrap_or_default();
    // A failure says how far it got, and how many places it asked for.
    let attempt = |changes: &[(usize, usize)]| {
        let mut source =
            Plain { route: &route, changes, places: 0, path: Vec::new(), len: None, first_id: None, bytes: Vec::new() };
        let built = P::build(&mut source).map_err(|Failed| 0);
        built.and_then(|packet| confirm(protocol, packet)).map_err(|progress| (progress, source.places))
    };
    let mut changes = Vec::new();
    let mut best = match attempt(&changes) {
        Ok(packet) => return Some(packet),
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
                Ok(packet) => return Some(packet),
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

/// A source of plain values. Each place that it steps into has a pick: 0, unless `changes` has another.
struct Plain<'a> {
    /// The variants that are yet to be picked.
    route: &'a [(&'static str, usize)],
    changes: &'a [(usize, usize)],
    places: usize,
    path: Vec<(Option<&'static Field>, usize)>,
    len: Option<usize>,
    first_id: Option<u64>,
    bytes: Vec<u8>,
}

impl Plain<'_> {
    fn next_pick(&mut self) -> usize {
        let place = self.places;
        self.places += 1;
        self.changes.iter().rfind(|change| change.0 == place).map_or(0, |change| change.1)
    }

    fn step(&mut self, field: Option<&'static Field>) {
        let pick = self.next_pick();
        self.path.push((field, pick));
    }

    fn field_here(&self) -> Option<&'static Field> {
        self.path.iter().rev().find_map(|(field, _)| *field)
    }

    fn pick(&self) -> usize {
        self.path.last().map_or(0, |(_, pick)| *pick)
    }
}

/// The first named code, unless zero has a name.
fn plainest(ty: &Type) -> i128 {
    match ty.kind {
        Kind::Enum { labels, .. } if labels.iter().all(|label| label.value != 0) => {
            labels.first().map_or(0, |label| label.value.into())
        }
        Kind::Bits(fields) => fields.iter().filter_map(|field| field.deposit(plainest(field.ty))).sum::<u64>().into(),
        _ => 0,
    }
}

impl Source for Plain<'_> {
    fn begin(&mut self, _: &'static Type) -> Result<(), Failed> {
        self.len = None;
        Ok(())
    }

    fn field(&mut self, field: &'static Field, optional: bool) -> Result<bool, Failed> {
        let pick = self.next_pick();
        // Whatever has a default keeps it, and any other optional field is shown.
        let has_default = field.has_default || matches!(field.role, Role::Reserved | Role::Extra);
        let is_given = !optional || if has_default { pick > 0 } else { pick != PICKS - 1 };
        if is_given {
            self.path.push((Some(field), pick));
        }
        Ok(is_given)
    }

    fn count(&mut self, min: usize, max: usize) -> Result<usize, Failed> {
        let item_len = self.field_here().and_then(|field| match field.ty.kind {
            Kind::List { item, .. } => item.size.fixed_len(),
            _ => None,
        });
        let filling = self.len.take().zip(item_len).and_then(|(len, item_len)| len.checked_div(item_len));
        // One item shows what an item looks like.
        Ok(filling.unwrap_or(if self.pick() < 2 { 1 - self.pick() } else { self.pick() }).min(max).max(min))
    }

    fn item(&mut self, _: usize) -> Result<(), Failed> {
        self.step(None);
        Ok(())
    }

    fn variant(&mut self, ty: &'static Type) -> Result<usize, Failed> {
        let variants = ty.variants();
        let index = match self.route {
            [(name, index), rest @ ..] if *name == ty.name => {
                self.route = rest;
                *index
            }
            _ => self.pick(),
        };
        let variant = variants.get(index).ok_or(Failed)?;
        self.step(Some(&variant.payload));
        // A layout for any id is shown with a real one.
        let first_id = variants.iter().find_map(|variant| match variant.id {
            VariantId::Number(id) => Some(id),
            _ => None,
        });
        self.first_id = first_id.filter(|_| variant.id == VariantId::Any);
        Ok(index)
    }

    fn id(&mut self) -> Result<(), Failed> {
        self.step(None);
        Ok(())
    }

    fn leave(&mut self) {
        self.path.pop();
        (self.len, self.first_id) = (None, None);
    }

    fn integer(&mut self, ty: &'static Type) -> Result<i128, Failed> {
        let is_id = matches!(self.path.last(), Some((None, _)));
        let (min, max) = ty.range();
        let value = match (self.pick(), ty.kind) {
            (0, _) => self.first_id.filter(|_| is_id).map_or(plainest(ty), i128::from),
            (pick @ PICKS.., Kind::Bits(_)) => (pick - PICKS) as i128,
            (PICKS.., _) => return Err(Failed),
            (pick, Kind::Enum { labels, .. }) => labels.get(pick - 1).ok_or(Failed)?.value.into(),
            (pick, Kind::Bits(_) | Kind::Bitmap { .. }) => plainest(ty) ^ 1 << (pick - 1),
            (pick @ ..=32, _) => pick as i128,
            (33, _) => max,
            (pick, _) => 1 << (pick - 28),
        };
        if (min..=max).contains(&value) { Ok(value) } else { Err(Failed) }
    }

    fn float(&mut self, _: &'static Type, min: f64, max: f64) -> Result<f64, Failed> {
        Ok((self.pick() as f64).min(max).max(min))
    }

    fn bytes(&mut self, ty: &'static Type) -> Result<&[u8], Failed> {
        let (len, pick) = (self.len.take(), self.pick());
        self.bytes = match ty.kind {
            Kind::Bytes => vec![0; len.or(ty.size.fixed_len()).unwrap_or(pick)],
            Kind::TextParts => vec![0; self.field_here().map_or(0, |field| field.parts.len()).max(1)],
            _ => vec![if pick % 2 == 1 { b'A' } else { b'0' }; len.unwrap_or(pick.div_ceil(2))],
        };
        Ok(&self.bytes)
    }

    fn is_empty(&mut self) -> bool {
        self.pick() == PICKS - 2
    }

    fn expect_len(&mut self, len: usize) {
        self.len = Some(len).filter(|len| *len <= usize::from(u16::MAX));
    }

    fn refuse(&mut self, _: ErrorKind) -> Failed {
        Failed
    }
}
