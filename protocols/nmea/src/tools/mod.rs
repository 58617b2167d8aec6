//! What NMEA tells the tools.

mod fixes;

use gnss_tools::{Description, IdLikeness};

use crate::{Packet, Session};

/// The protocol, to add to a set of [`Protocols`](gnss_tools::Protocols).
pub fn description() -> Description<Packet> {
    Description::of("nmea")
        .title("NMEA")
        .session(Session::default)
        .fix_source::<fixes::Fixes>()
        .alters_flash(Packet::alters_flash)
        .lacks_checksum(|sentence| !sentence.contains(&b'*'))
        .unlisted_id(sentence_type)
}

/// A standard type has three letters, and a proprietary one starts with `P`.
fn sentence_type(word: &str) -> IdLikeness {
    match word.as_bytes() {
        bytes if !bytes.iter().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit()) => IdLikeness::No,
        [_, _, _] => IdLikeness::Certain,
        [b'P', ..] => IdLikeness::Possible,
        _ => IdLikeness::No,
    }
}
