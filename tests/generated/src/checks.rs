//! What has to hold for every declaration. Each check panics where it does not.

use fastrand::Rng;

use crate::case::{Case, Streams};
use crate::declaration::{Algorithm, Body, Declaration, Field, Framing};
use crate::model;
use crate::values::Values;

const VALUES: usize = 150;
const CHANGES: usize = 4;

/// How often each outcome was seen, to show that the checks had something to bite on.
#[derive(Default)]
pub struct Tally {
    pub encoded: usize,
    pub refused: usize,
    pub decoded: usize,
    pub rejected: usize,
    pub records: usize,
    pub lone_messages: usize,
    pub cuts: usize,
}

pub fn check(case: &Case, declaration: &Declaration, tally: &mut Tally) {
    let mut random = Rng::with_seed(case.seed);
    let mut frames = Vec::new();
    for round in 0..VALUES {
        let mut values =
            Values { random: random.fork(), odds_of_a_fault: [8, 40, u32::MAX][round % 3], has_unknown_variant: false };
        let Some(bytes) = check_value(case, declaration, &mut values, tally) else { continue };
        let changed: Vec<_> = (0..CHANGES).map(|_| changed(&bytes, &mut random)).collect();
        for bytes in changed.into_iter().chain([bytes]) {
            frames.extend(check_bytes(case, declaration, &bytes, tally).then_some(bytes));
        }
    }
    (case.check_fuzz_input)(&(0..256).map(|_| random.u8(..)).collect::<Vec<_>>());
    let Some(streams) = &case.streams else { return };
    frames.sort();
    frames.dedup();
    for frame in &frames {
        (streams.check_tools)(frame);
        tally.records += 1;
        tally.lone_messages += (streams.check_messages)(frame);
        let next = &frames[random.usize(..frames.len())];
        // The cut that is hardest to see leaves a frame that ends just where the next does.
        for kept in [random.usize(..frame.len()), frame.len().saturating_sub(next.len())] {
            check_cut(streams, declaration, &frame[..kept], next, tally);
        }
    }
}

/// The encoder writes the model's bytes if those read back, and otherwise refuses. Gives the model's bytes.
fn check_value(case: &Case, declaration: &Declaration, values: &mut Values, tally: &mut Tally) -> Option<Vec<u8>> {
    let value = values.declared(declaration, 0);
    let expected = model::encode(declaration, &value);
    let reads_back = expected.as_ref().is_some_and(|bytes| model::decode(declaration, bytes).as_ref() == Some(&value));
    let shown =
        || format!("{}, which the model writes as {:?}", (case.show)(&value), expected.as_ref().map(hex::encode));
    match (case.encode)(&value) {
        Ok(bytes) => {
            assert_eq!(Some(&bytes), expected.as_ref(), "wrote {} for {}", hex::encode(&bytes), shown());
            assert!(reads_back || values.has_unknown_variant, "wrote what does not read back: {}", shown());
            tally.encoded += 1;
        }
        Err(error) => {
            assert!(!reads_back, "refused ({error}) what reads back: {}", shown());
            tally.refused += 1;
        }
    }
    expected
}

/// The decoder reads what the model reads. Says whether that is a value.
fn check_bytes(case: &Case, declaration: &Declaration, bytes: &[u8], tally: &mut Tally) -> bool {
    let expected = model::decode(declaration, bytes).map(|value| (case.show)(&value));
    let found = (case.decode)(bytes);
    assert_eq!(found.as_ref().ok(), expected.as_ref(), "read {} as {found:?}", hex::encode(bytes));
    *if found.is_ok() { &mut tally.decoded } else { &mut tally.rejected } += 1;
    found.is_ok()
}

fn changed(bytes: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    let place = random.usize(..=bytes.len());
    match random.u8(..6) {
        0 => bytes.truncate(place),
        1 => bytes.insert(place, random.u8(..4)),
        2 | 3 if place < bytes.len() => bytes[place] ^= 1 << random.u8(..8),
        _ if place < bytes.len() => bytes[place] = random.u8(..),
        _ => bytes.push(random.u8(..)),
    }
    bytes
}

/// The frame after a cut one is found, unless the two make a frame by a chance that the scanner cannot rule out.
fn check_cut(streams: &Streams, declaration: &Declaration, cut: &[u8], next: &[u8], tally: &mut Tally) {
    let Body::Struct { fields, framing: Some(framing) } = &declaration.body else { return };
    let stream = [cut, next].concat();
    let frames = (streams.scan)(&stream);
    tally.cuts += 1;
    if frames.contains(&(cut.len()..stream.len())) || !(streams.scan)(next).contains(&(0..next.len())) {
        return;
    }
    let in_its_place = frames.iter().find(|frame| frame.start < cut.len() && frame.end > cut.len());
    let has_checksum = fields.iter().any(|field| matches!(field, Field::Checksum { when: None, .. }));
    let has_trailer = matches!(fields.last(), Some(Field::Marker(_)));
    let is_unseen = if *framing == Framing::Plain { !has_checksum && !has_trailer } else { !has_checksum };
    // With no trailer, one cut in 256 passes a checksum of 8 bits wherever it ends. The scanner does not look inside such
    // a frame, since it would then refuse as many whole ones that carry another as their payload.
    let mut checksums = fields.iter().filter(|field| matches!(field, Field::Checksum { .. }));
    let is_narrow = checksums.all(|field| matches!(field, Field::Checksum { algorithm: Algorithm::Xor, .. }));
    let is_chance = *framing == Framing::Plain && is_narrow && !has_trailer;
    let is_excused = in_its_place.is_some_and(|frame| is_unseen || is_chance || frame.end < stream.len());
    assert!(is_excused, "after {}, {} is lost; the frames are at {frames:?}", hex::encode(cut), hex::encode(next));
}
