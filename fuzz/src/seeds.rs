//! First inputs for a protocol's targets, from our own encoders. They are the same on every run.

use std::iter;

use fastrand::Rng;
use gnss_core::Envelope;
use gnss_core::fuzz::arbitrary::Unstructured;
use gnss_core::fuzz::{Valid, WRAP_HEADER_LEN, message_name, messages, wrap};
use gnss_core::schema::{Field, Role};
use gnss_core::wire::{Group, Value, Visitor, walk};

const SEEDS_OF_EACH: usize = 2;
/// A message that these tries miss has no seed, which `corpus check` reports unless fuzzing finds it.
const TRIES_OF_EACH: usize = 200;

/// Inputs for the targets of the same names.
#[derive(Default)]
pub struct Seeds {
    pub bytes: Vec<Vec<u8>>,
    pub payload: Vec<Vec<u8>>,
    pub message: Vec<Vec<u8>>,
    pub stream: Vec<Vec<u8>>,
    /// More for `payload`, of the wrong size. Mutation is slow to grow an input by hundreds of bytes.
    pub misfit: Vec<Vec<u8>>,
}

impl Seeds {
    pub(crate) fn of<P: Envelope>() -> Self {
        let mut seeds = Self::default();
        let mut random = Rng::with_seed(1);
        let messages = messages::<P>();
        let mut wanted = vec![SEEDS_OF_EACH; messages.len()];
        for _ in 0..TRIES_OF_EACH * messages.len() {
            let mut input = noise(&mut random, 1024);
            let mut unused = Unstructured::new(&input);
            let Ok(Valid::<P>(packet)) = unused.arbitrary() else { continue };
            let name = message_name(&packet);
            let index = messages.iter().position(|message| Some(message.payload.name) == name);
            let Some(index) = index.filter(|&index| wanted[index] > 0) else { continue };
            let frame = packet.encode_to_vec().expect("a valid packet encodes");
            input.truncate(input.len() - unused.len());

            if let Some(input) = unwrap::<P>(&frame, index, &mut random) {
                if wanted[index] == 1 {
                    seeds.misfit.extend(resized::<P>(&input));
                }
                seeds.payload.push(input);
            }
            seeds.bytes.push(frame);
            seeds.message.push(input);
            wanted[index] -= 1;
            if wanted.iter().all(|&count| count == 0) {
                break;
            }
        }
        seeds.stream = seeds.message.chunks(3).map(|packets| stream(packets, &mut random)).collect();
        seeds
    }
}

fn noise(random: &mut Rng, len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    random.fill(&mut bytes);
    bytes
}

/// An input for `Stream`: the sizes of its reads, and a frame cut short, one altered and one whole, each after noise.
pub(crate) fn stream(packets: &[Vec<u8>], random: &mut Rng) -> Vec<u8> {
    let mut input = noise(random, 4);
    for (packet, fate) in packets.iter().zip(1..) {
        let len = random.u8(..4);
        input.extend([0, len, 0].into_iter().chain(noise(random, len.into())));
        input.extend([fate, random.u8(..), random.u8(..)].iter().chain(packet));
    }
    input
}

/// An input that `wrap` turns into the same message as `frame`. Some messages need a certain header.
fn unwrap<P: Envelope>(frame: &[u8], index: usize, random: &mut Rng) -> Option<Vec<u8>> {
    let mut payload = Payload::default();
    walk(&P::open_opaque(frame).ok()?, &mut payload as &mut dyn Visitor);
    let candidate =
        || [&(index as u16).to_le_bytes()[..], &noise(random, WRAP_HEADER_LEN - 2), &payload.bytes].concat();
    iter::repeat_with(candidate).take(TRIES_OF_EACH).find(|input| {
        let packet = wrap::<P>(input).and_then(|frame| P::decode(&frame).ok());
        packet.and_then(|packet| message_name(&packet)) == Some(messages::<P>()[index].payload.name)
    })
}

/// The input for `wrap` with its payload cut, a little longer, and as long as the envelope allows.
fn resized<P: Envelope>(input: &[u8]) -> [Vec<u8>; 3] {
    // Commas, so that a sentence stays one.
    let of_len =
        |len: usize| input.iter().copied().chain(iter::repeat(b',')).take(WRAP_HEADER_LEN + len).collect::<Vec<_>>();
    let len = input.len() - WRAP_HEADER_LEN;
    // In steps of two, since some protocols count words.
    let lens: Vec<_> = (len..=P::MAX_FRAME_LEN).step_by(2).collect();
    let fitting = lens.partition_point(|&len| wrap::<P>(&of_len(len)).is_some());
    [len / 4 * 2, len + 2, lens[fitting - 1]].map(of_len)
}

/// The bytes in the message of an opaque packet.
#[derive(Default)]
struct Payload {
    in_message: bool,
    bytes: Vec<u8>,
}

impl Visitor for Payload {
    fn value(&mut self, _: &'static Field, value: Value<'_>, _: usize) {
        if self.in_message
            && let Value::Bytes(bytes) = value
        {
            self.bytes.extend(bytes);
        }
    }

    fn enter(&mut self, field: &'static Field, _: Group<'_>) {
        self.in_message |= field.role == Role::Message;
    }

    fn leave(&mut self, field: &'static Field, _: Group<'_>) {
        self.in_message &= field.role != Role::Message;
    }
}
