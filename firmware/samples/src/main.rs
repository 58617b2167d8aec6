//! Runs on the host. Writes random frames of every message of a protocol to a file, and prints how many.

use std::collections::HashMap;
use std::{env, fs, iter};

use gnss::Envelope;
use gnss::fuzz::arbitrary::Unstructured;
use gnss::fuzz::{Valid, message_name, messages};
use gnss::stream::Probe;

const FRAMES_OF_EACH: usize = 8;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [protocol, path] = &arguments[..] else { return Err("give a protocol and a file to write".into()) };
    macro_rules! frames_of_chosen {
        ($($variant:ident $module:ident $krate:ident $doc:literal,)*) => {
            match protocol.as_str() {
                $(stringify!($module) => frames::<gnss::$module::Packet>(),)*
                _ => Err(format!("{protocol} is not a protocol")),
            }
        };
    }
    let frames = gnss::each_protocol!(frames_of_chosen)?;
    fs::write(path, frames.concat())?;
    println!("{}", frames.len());
    Ok(())
}

fn frames<P: Envelope>() -> Result<Vec<Vec<u8>>, String> {
    let mut wanted: HashMap<_, _> = messages::<P>().iter().map(|known| (known.payload.name, FRAMES_OF_EACH)).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut frames = Vec::new();
    for _ in 0..100_000 {
        let input: Vec<u8> = iter::repeat_with(|| random.u8(..)).take(1024).collect();
        let Ok(Valid::<P>(packet)) = Unstructured::new(&input).arbitrary() else { continue };
        let frame = packet.encode_to_vec().map_err(|error| error.to_string())?;
        // A sentence with no line ending can only be the last of a stream.
        if P::probe(&frame) != Probe::Incomplete
            && let Some(count) = message_name(&packet).and_then(|name| wanted.get_mut(name))
        {
            *count -= 1;
            frames.push(frame);
            wanted.retain(|_, count| *count > 0);
        }
        if wanted.is_empty() {
            return Ok(frames);
        }
    }
    Err(format!("too few random packets are {:?}", wanted.keys()))
}
